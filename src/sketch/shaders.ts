import { STAGES, type Stage } from '../glsl/diagnostic';
import { fileNameIn } from '../project/named-files';
import { isPicture } from './pictures';
import type { Quantity } from './quantity';
import type { Call, Library, Reading } from './reading';
import type { Setting, SketchShader } from './style';
import { NotUnderstood } from './syntax';
import { describe, HOST, is, itemsOf, type Value } from './values';

// The calls that load a shader, choose it and set its uniforms.

/** Returns a shader's name as a program: that of its file, without the words that say its stage. */
const programNameOf = (path: string): string =>
  fileNameIn(path)
    .replace(/\.\w+$/, '')
    .replace(/[-_.]?frag(ment)?[-_.]?/i, '')
    .replace(/[^\p{L}\d_ -]|^__proto__$/gu, '') || 'shader';

const shaderOf = (name: string, sources: SketchShader['sources']): SketchShader => ({
  kind: 'shader',
  name,
  sources,
  settings: new Map(),
});

/** Processing names the fragment shader first, and p5 the vertex shader. One name alone is a fragment shader's. */
function byStage(
  reading: Reading,
  args: readonly Value[],
  isVertexFirst: boolean,
): Partial<Record<Stage, Value>> {
  const [first, second] = args.filter((arg) => arg !== HOST && !is(arg, 'function'));
  if (second === undefined) return { fragment: first };
  return isVertexFirst || reading.host === 'p5'
    ? { vertex: first, fragment: second }
    : { fragment: first, vertex: second };
}

function load({ reading, name, args }: Call): SketchShader {
  const paths = byStage(reading, args, name === 'PShader');
  const sources: SketchShader['sources'] = {};
  for (const stage of STAGES) {
    if (paths[stage] === undefined) continue;
    const path = reading.text(paths[stage]);
    sources[stage] = reading.survey.files.text(path);
    if (sources[stage] !== undefined) continue;
    reading.remark(
      'guess',
      `The ${stage} shader “${fileNameIn(path)}” is not given, so a default one stands in for it.`,
    );
    reading.lacking.add(fileNameIn(path));
  }
  return shaderOf(programNameOf(reading.text(paths.fragment)), sources);
}

/** The source is a string, or a list of its lines. */
function create({ reading, args }: Call): SketchShader {
  const given = byStage(reading, args, true);
  const sources: SketchShader['sources'] = {};
  for (const stage of STAGES) {
    const value = given[stage];
    const text = is(value, 'list')
      ? itemsOf(value)
          .map((line) => reading.text(line))
          .join('\n')
      : value;
    if (typeof text === 'string') sources[stage] = `${text.trim()}\n`;
    else if (value !== undefined)
      reading.remark(
        'guess',
        `The text of the ${stage} shader is not given, so a default one stands in for it.`,
      );
  }
  return shaderOf('shader', sources);
}

const isShader = (value: Value): value is SketchShader =>
  typeof value === 'object' && value.kind === 'shader';

export function shaderIn(value: Value): SketchShader {
  if (isShader(value)) return value;
  throw new NotUnderstood(`${describe(value)} stands where a shader is needed.`);
}

/** A node has one program, so a choice that depends on a slider or on time is made as in the first frame. */
export const isReached = (reading: Reading): boolean => !reading.guard || reading.fixed(reading.guard) !== 0;

function settingOf({ reading, args: [, ...values] }: Call, old: Setting | undefined): Setting | undefined {
  const [first] = values;
  if (isPicture(first) || is(first, 'matrix')) {
    if (!isReached(reading)) return old;
    return isPicture(first) ? { picture: first } : { steps: [...first.steps] };
  }
  if (is(first, 'missing') && values.length === 1) {
    reading.remark(
      'guess',
      `“${first.name || '...'}” has no value, so the uniform’s value is guessed from its name.`,
    );
    return undefined;
  }
  const flat = (value: Value, depth: number): Quantity[] => {
    if (is(value, 'color')) return [...value.channels];
    if (depth > 2 || !(is(value, 'list') || is(value, 'vector'))) return [reading.number(value)];
    return itemsOf(value).flatMap((item) => flat(item, depth + 1));
  };
  // After a list, Processing takes the number of components of each element.
  const numbers = (is(first, 'list') ? [first] : values).flatMap((value) => flat(value, 0));
  const { guard } = reading;
  const before = old && 'numbers' in old ? old.numbers : [];
  return {
    numbers: numbers.map((number, i) =>
      guard ? reading.number(reading.either(guard, number, before.at(i))) : number,
    ),
  };
}

function set(call: Call, shader: SketchShader): SketchShader {
  const [name] = call.args;
  if (typeof name !== 'string' || !/^(?!__proto__$)[A-Za-z_][\w.[\]]*$/.test(name))
    throw new NotUnderstood(`${describe(name)} stands where the name of a uniform is needed.`);
  const setting = settingOf(call, shader.settings.get(name));
  call.reading.spend(shader.settings.size / 16);
  // Shapes that were drawn keep the map that they were drawn with.
  if (setting) shader.settings = new Map(shader.settings).set(name, setting);
  return shader;
}

export const SHADERS: Library = {
  functions: {
    'loadShader loadFilterShader': load,
    'createShader createFilterShader': create,
    shader({ reading, args: [shader, kind] }) {
      if (kind === 'POINTS' || kind === 'LINES')
        throw new NotUnderstood('A shader for points or lines is not read.');
      if (isReached(reading)) reading.restyle({ shader: shaderIn(shader) });
    },
    resetShader({ reading, args: [kind] }) {
      if (kind !== 'POINTS' && kind !== 'LINES' && isReached(reading)) reading.restyle({ shader: undefined });
    },
    hint({ reading, args }) {
      if (reading.text(args[0]) === 'DISABLE_OPTIMIZED_STROKE') reading.restyle({ keepsVertices: true });
      else reading.remark('ignored');
    },
  },
  classes: { PShader: (call) => (is(call.args[1], 'list') ? create(call) : load(call)) },
  methods: { shader: { 'set setUniform': set, 'bind unbind': ({ reading }) => reading.remark('ignored') } },
};
