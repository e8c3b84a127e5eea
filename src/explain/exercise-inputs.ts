import { weakMemo } from '../base/weak-memo';
import { constantValue } from '../expression/edit';
import type { Uniform } from '../glsl/interface';
import { isMatrix, sizeOf, type NumericType } from '../glsl/types';
import { degrees } from '../math/scalar';
import { applied } from '../project/applying';
import { entry, isDictionary, type Dictionary } from '../project/dictionary';
import { setBinding, together, type Edit } from '../project/edits';
import { isEqual } from '../project/equality';
import { targetBeside } from '../project/exercise';
import { angleVariables } from '../project/expressions';
import { allNodes, findNode } from '../project/nodes';
import type { Binding, Exercise, GivenUniform, Project } from '../project/types';
import { setVariable, withRange } from '../project/variable-edits';
import { automaticBinding } from '../scene/bindings';
import { isColor, rangeOf, sliderRangeOf, startingValue, type Range } from '../scene/uniform-hints';
import { declaredBy } from './report';
import { numbersText } from './value-wording';

// The inputs of an exercise: the sliders that checks move, alike in the answer and in the target.

/** A variable with a slider, or a uniform with a value. */
export type SliderId = string | GivenUniform;

/** A slider as an exercise's target has it. */
export interface TargetSlider {
  id: SliderId;
  label: string;
  values: readonly number[];
  /** The range of each component. */
  ranges: readonly Range[];
  /** The uniform's declaration, with its type. Undefined for a variable. */
  declared?: { uniform: Uniform; type: NumericType };
}

/** Returns the bindings of a program, a node or a pass, or undefined if the project has no such owner. */
function bindingsOf(
  project: Project,
  { program, node, pass }: GivenUniform,
): Dictionary<Binding> | undefined {
  if (program !== undefined) return entry(project.programs, program)?.uniforms;
  const owner =
    node === undefined ? project.passes?.find(({ name }) => name === pass) : findNode(project.scene, node);
  return owner && (owner.uniforms ?? {});
}

/** Returns undefined where the uniform is bound to an expression, or where a node or a pass does not set it. */
function uniformValues(
  project: Project,
  id: GivenUniform,
  uniform: Uniform,
  type: NumericType,
): number[] | undefined {
  const program = id.program === undefined ? undefined : entry(project.programs, id.program);
  const binding = entry(bindingsOf(project, id), id.name) ?? (program && automaticBinding(program, uniform));
  if (binding === undefined)
    return program && startingValue(uniform, type, entry(program.auto.uniforms, id.name)?.start);
  if (typeof binding === 'string')
    return binding === uniform.initializer ? constantValue(binding)?.data.slice() : undefined;
  return isDictionary(binding) ? undefined : [binding].flat().map(Number);
}

function valuesIn(
  project: Project,
  { id, declared }: Pick<TargetSlider, 'id' | 'declared'>,
): number[] | undefined {
  if (typeof id !== 'string') return declared && uniformValues(project, id, declared.uniform, declared.type);
  const variable = entry(project.variables, id);
  return typeof variable === 'object' ? [variable.value] : undefined;
}

/** A vector with no range of its own, such as a light's position, moves only near its value. A colour keeps its alpha. */
function rangesOf(uniform: Uniform, type: NumericType, values: readonly number[]): Range[] {
  const reach = 0.25 * Math.max(1, ...values.map(Math.abs));
  return values.map((value, i) => {
    if (type.base === 'bool') return { min: 0, max: 1 };
    if (values.length === 1) return sliderRangeOf(uniform, type, value);
    if (values.length === 4 && i === 3) return { min: value, max: value };
    return (
      rangeOf(uniform) ?? (isColor(uniform) ? { min: 0, max: 1 } : { min: value - reach, max: value + reach })
    );
  });
}

function uniformSliders(target: Project): TargetSlider[] {
  const programs = Object.entries(target.programs);
  const overriders = [
    ...allNodes(target.scene).flatMap(({ node }) => (node.uniforms ? { node: node.name } : [])),
    ...(target.passes ?? []).flatMap((pass) => (pass.uniforms ? { pass: pass.name } : [])),
  ];
  const sliders = programs.flatMap(([program, source]) =>
    declaredBy(source, target.includes).uniforms.flatMap((uniform) => {
      const { name, type, used, length } = uniform;
      if (!used || length !== undefined || type.kind !== 'numeric' || isMatrix(type)) return [];
      return [{ program }, ...overriders].flatMap((owner): TargetSlider[] => {
        const id = { ...owner, name };
        const values = uniformValues(target, id, uniform, type);
        if (values?.length !== sizeOf(type)) return [];
        const label =
          'program' in owner && programs.length === 1 ? name : `${Object.values(owner).join()}: ${name}`;
        return [{ id, label, values, ranges: rangesOf(uniform, type, values), declared: { uniform, type } }];
      });
    }),
  );
  // A node's override serves every program that declares the name.
  return [...new Map(sliders.map((slider) => [JSON.stringify(slider.id), slider])).values()];
}

export const slidersOf: (target: Project) => readonly TargetSlider[] = weakMemo((target: Project) => {
  const angles = angleVariables(target);
  const variables = Object.entries(target.variables).flatMap(([name, slider]): TargetSlider[] => {
    if (typeof slider !== 'object') return [];
    const { value, ...range } = withRange(slider, angles.has(name));
    return [{ id: name, label: name, values: [value], ranges: [range] }];
  });
  return [...variables, ...uniformSliders(target)];
});

const inputIds = ({ given, givenUniforms = [] }: Exercise): SliderId[] => [...given, ...givenUniforms];

export const isInput = (exercise: Exercise, { id }: TargetSlider): boolean =>
  inputIds(exercise).some((other) => isEqual(other, id));

export function inputsOf(exercise: Exercise): TargetSlider[] {
  const sliders = slidersOf(exercise.target);
  return inputIds(exercise).flatMap((id) => sliders.find((slider) => isEqual(slider.id, id)) ?? []);
}

/** Returns the fields of an exercise whose inputs are the sliders that pass a test. */
export function inputFields(
  target: Project,
  isWanted: (slider: TargetSlider) => boolean,
): Pick<Exercise, 'given' | 'givenUniforms'> {
  const ids = slidersOf(target)
    .filter(isWanted)
    .map(({ id }) => id);
  return {
    given: ids.filter((id) => typeof id === 'string'),
    givenUniforms: ids.filter((id) => typeof id !== 'string'),
  };
}

const isWhereTargetHasIt = (project: Project, slider: TargetSlider): boolean =>
  isEqual(valuesIn(project, slider), slider.values);

/** Returns a slider that is part of the answer, and that a project has at another value than the target. */
export const misplacedSlider = (project: Project, exercise: Exercise): TargetSlider | undefined =>
  slidersOf(exercise.target).find(
    (slider) =>
      !isInput(exercise, slider) && valuesIn(project, slider) && !isWhereTargetHasIt(project, slider),
  );

/** Records the uniform inputs of an exercise that lists none. The project is taken to be the exercise's start. */
export function withUniformInputs(project: Project): Project {
  const { exercise } = project;
  if (!exercise) return project;
  const { givenUniforms } = inputFields(exercise.target, (slider) => isWhereTargetHasIt(project, slider));
  return { ...project, exercise: { ...exercise, givenUniforms } };
}

/**
 * Keeps the inputs in step with an author's edit of the start or the target. A slider that leaves the target's value
 * becomes part of the answer, and one that comes to it becomes an input. The author's choice stays for the others.
 */
export function withInputsFollowing(before: Project, after: Project): Project {
  const { exercise } = after;
  if (!exercise) return after;
  const known = before.exercise ? slidersOf(before.exercise.target) : [];
  const isWanted = (slider: TargetSlider): boolean => {
    const old = known.find(({ id }) => isEqual(id, slider.id));
    const isSame = isWhereTargetHasIt(after, slider);
    return old && isWhereTargetHasIt(before, old) === isSame ? isInput(exercise, slider) : isSame;
  };
  const isChanged = slidersOf(exercise.target).some(
    (slider) => isWanted(slider) !== isInput(exercise, slider),
  );
  return isChanged
    ? { ...after, exercise: { ...exercise, ...inputFields(exercise.target, isWanted) } }
    : after;
}

/** Sets sliders in a project. A uniform is left out if the project lacks its program, node or pass. */
function withValues(
  project: Project,
  settings: readonly (readonly [TargetSlider, readonly number[]])[],
): Project {
  const edits = settings.map(([{ id, declared }, values]): Edit => {
    if (typeof id === 'string') return setVariable(id, { value: values[0] });
    if (!declared || !bindingsOf(project, id)) return together();
    const { program, node } = id;
    const pass = project.passes?.findIndex(({ name }) => name === id.pass) ?? 0;
    const owner = program !== undefined ? { program } : node !== undefined ? { node } : { pass };
    const whole = values.map((x) => (declared.type.base === 'float' ? x : Math.round(x)));
    return setBinding(owner, id.name, whole.length === 1 ? whole[0] : whole);
  });
  return applied(project, together(...edits));
}

/** Sets an exercise's inputs in a project: at a share of their ranges, or with no share at the target's values. */
export function withInputsAt(project: Project, exercise: Exercise, share: number | undefined): Project {
  let count = 0;
  // Each number is at another share, so that one cannot stand in for another.
  const place = ({ min, max }: Range): number =>
    min + (max - min) * (0.05 + 0.9 * (((share ?? 0) + 0.27 * count++) % 1));
  return withValues(
    project,
    inputsOf(exercise).map((input) => [input, share === undefined ? input.values : input.ranges.map(place)]),
  );
}

/** Describes each input as `withInputsAt` sets it, as in "beta = 40°". Colours and vectors are named only when they are moved. */
export function inputSettings(exercise: Exercise, share: number | undefined): string[] {
  const posed = withInputsAt(exercise.target, exercise, share);
  const angles = angleVariables(exercise.target);
  const named = inputsOf(exercise).filter(({ values }) => share !== undefined || values.length === 1);
  return named.map((input) => {
    const values = valuesIn(posed, input) ?? input.values;
    const isAngle = typeof input.id === 'string' && angles.has(input.id);
    return `${input.label} = ${isAngle ? `${numbersText(values.map(degrees))}°` : numbersText(values)}`;
  });
}

/** Returns the target with the values that a project has for the inputs, as its picture is shown beside that project. */
export function targetWithInputsOf(project: Project, exercise: Exercise): Project {
  const settings = inputsOf(exercise).flatMap((input) => {
    const values = valuesIn(project, input);
    return values?.length === input.values.length ? [[input, values] as const] : [];
  });
  return withValues(targetBeside(project, exercise), settings);
}
