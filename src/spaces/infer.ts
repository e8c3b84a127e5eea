import type { Analysis } from '../glsl/analysis';
import type { VariableSymbol } from '../glsl/check/symbols';
import type { Stage } from '../glsl/diagnostic';
import { pairVaryings, varyingsOf } from '../glsl/varyings';
import { Algebra, type Conflict } from './algebra';
import { Inputs, type BoundProgram } from './inputs';
import { memberOf, withPart } from './parts';
import { ShaderInterpreter, type ShaderSpaces } from './shader-interpreter';
import {
  blankOf,
  isStandardSpace,
  PIPELINE,
  type TranslatedDirection,
  type Value,
  type VectorValue,
} from './value';

/** The space of every value in a program, as far as the bindings tell, and the places where spaces are mixed. */
export interface ProgramSpaces extends Record<Stage, ShaderSpaces> {
  /** By each uniform's path. A plain one has the space in which it is used. */
  uniforms: ReadonlyMap<string, Value>;
  /** What `gl_Position` holds at the end. */
  position: VectorValue | undefined;
  /** Those in code that `main` reaches, in the order in which they run. */
  conflicts: readonly Conflict[];
  translatedDirections: readonly TranslatedDirection[];
}

/** A program with no model matrix has its vertices in the world, and one with no view has its world at the eye. */
function aliasesFor(uniforms: Iterable<Value>): Map<string, string> {
  const spans = [...uniforms].flatMap((value) =>
    value.shape === 'matrix' && (value.from !== undefined || value.to !== undefined)
      ? [[value.from, value.to].map((space) => PIPELINE.indexOf(space))]
      : [],
  );
  // A matrix with an end that is not known, such as `model * scale(2)`, is taken to cover the step next to its other end.
  const isCovered = (step: number): boolean =>
    spans.some(([from, to]) =>
      from < 0 || to < 0
        ? from === step || to === step + 1
        : Math.min(from, to) <= step && step < Math.max(from, to),
    );
  const world = isCovered(1) ? 'world' : 'eye';
  return new Map([
    ...(isCovered(0) ? [] : [['object', world] as const]),
    ...(isCovered(1) ? [] : [['world', 'eye'] as const]),
  ]);
}

/** Interpolation shortens a unit vector. */
function interpolated(value: Value): Value {
  if (value.shape === 'array') return { ...value, element: value.element && interpolated(value.element) };
  return value.shape === 'vector' && value.isUnit ? { ...value, isUnit: false } : value;
}

function varyingValues(vertex: ShaderInterpreter, fragment: Analysis): Map<VariableSymbol, Value> {
  const values = new Map<VariableSymbol, Value>();
  for (const [input, output] of pairVaryings(varyingsOf(vertex.shader), varyingsOf(fragment))) {
    const whole = output && vertex.variables.get(output.symbol);
    const value = whole && output.field !== undefined ? memberOf(whole, output.field) : whole;
    const blank = blankOf(input.type);
    if (value?.shape !== blank.shape || ('size' in blank && 'size' in value && value.size !== blank.size))
      continue;
    const { symbol, field } = input;
    values.set(
      symbol,
      field === undefined
        ? interpolated(value)
        : withPart(values.get(symbol) ?? blankOf(symbol.type), field, interpolated(value)),
    );
  }
  return values;
}

function operandsOf(conflict: Conflict): Value[] {
  return conflict.operation === 'matrix' ? [conflict.operand.value] : [conflict.a.value, conflict.b.value];
}

function run(bound: BoundProgram, renamed?: ReadonlyMap<string, string>): ProgramSpaces {
  const inputs = new Inputs(bound, renamed);
  const algebra = new Algebra(aliasesFor(inputs.uniforms.values()));
  const vertex = new ShaderInterpreter(algebra, bound.program.vertex, (symbol) =>
    inputs.valueOf(symbol, true),
  );
  vertex.runMain();
  const output = vertex.variables.get('gl_Position');
  const position = output?.shape === 'vector' ? output : undefined;
  if (position) algebra.use(position, 'clip', 'point');
  if (position?.translated) algebra.translatedDirections.delete(position.translated);
  const varyings = varyingValues(vertex, bound.program.fragment);
  const fragment = new ShaderInterpreter(
    algebra,
    bound.program.fragment,
    (symbol) => varyings.get(symbol) ?? inputs.valueOf(symbol, false),
  );
  fragment.runMain();
  // A mesh that no matrix places is a quad on the screen, and its positions are whatever the shader takes them for.
  const isOnScreen = (value: Value): boolean =>
    position?.space === 'object' &&
    value.shape === 'vector' &&
    (value.space === 'tangent' || (value.space === 'object' && value.meaning !== 'normal'));
  const conflicts = algebra.conflicts.filter((conflict) => !operandsOf(conflict).some(isOnScreen));
  const translatedDirections = [...algebra.translatedDirections];
  vertex.runUncalled();
  fragment.runUncalled();
  return { vertex, fragment, uniforms: inputs.uniforms, position, conflicts, translatedDirections };
}

/** A camera that the bindings make for themselves, and that places the vertices, is the program's eye and clip space. */
function ownCameraOf({ position }: ProgramSpaces): Map<string, string> {
  const ends = (position?.factors ?? []).flatMap(({ to }) => to ?? []);
  const [eye, clip] = [ends.at(-2), ends.at(-1)];
  const renamed = new Map<string, string>();
  if (clip !== undefined && !isStandardSpace(clip)) renamed.set(clip, 'clip');
  if (eye !== undefined && !isStandardSpace(eye) && !ends.includes('eye')) renamed.set(eye, 'eye');
  return renamed;
}

/** Infers the space and kind of a program's values from its bindings. The shaders may be unfinished. */
export function inferSpaces(bound: BoundProgram): ProgramSpaces {
  const spaces = run(bound);
  const renamed = ownCameraOf(spaces);
  return renamed.size ? run(bound, renamed) : spaces;
}
