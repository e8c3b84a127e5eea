import { valueNames } from '../expression/edit';
import { FLOAT, isFault, type Fault, type Value } from '../expression/value';
import { determinant } from '../math/matrix';
import { significant } from '../math/scalar';
import { length } from '../math/vector';
import { entry } from '../project/dictionary';
import { isEqual } from '../project/equality';
import { visitExpressions } from '../project/expressions';
import type { Project, Slider } from '../project/types';
import { NEW_SLIDER } from '../project/variable-edits';
import { Evaluator } from '../scene/evaluator';
import { LastGoodValues } from '../scene/last-good';
import { shownAngles } from './slider-angles';
import { sliderForRole } from './slider-roles';

// Starts a new slider where the expressions that use it are valid.

const TRIED_VALUES: readonly number[] = [0.5, 2, 1.5, 3, 0.25, 0.75, 5, 7, 0.1, 20, 100, 1000, -0.5, -2, -20];
/** The most expressions that are tried, and the most names in them that are still to get a slider. */
const MAX_TEXTS = 12;
const MAX_UNKNOWNS = 16;
const USUAL_EYE_DISTANCE = 5;
const FRAME_INPUTS = { time: 1, width: 300, height: 200, mouse: [100, 100] } as const;

const valueIn = (project: Project, text: string): Value | Fault =>
  new Evaluator(project, FRAME_INPUTS, new LastGoodValues()).evaluate(text);

const withSlider = (project: Project, name: string, slider: Slider): Project => ({
  ...project,
  variables: { ...project.variables, [name]: slider },
});

/** Returns the expressions that read a name, directly or through variables. */
function textsReading(project: Project, name: string): string[] {
  const names = new Set([name]);
  for (const read of names)
    for (const [other, variable] of Object.entries(project.variables))
      if (typeof variable === 'string' && valueNames(variable).includes(read)) names.add(other);
  const texts = new Set<string>();
  visitExpressions(project, (text) => valueNames(text).some((read) => names.has(read)) && texts.add(text));
  return [...texts].slice(0, MAX_TEXTS);
}

function isValid(value: Value | Fault): boolean {
  if (isFault(value)) return false;
  const { rows, columns } = value.type;
  return (
    columns === 1 ||
    rows !== columns ||
    value.length !== undefined ||
    Math.abs(determinant(value.data)) > 1e-12
  );
}

const isValidSoFar = (value: Value | Fault): boolean => !isFault(value) || value.unknownName !== undefined;

/** Returns the sliders to try for a name, with the most suitable first. */
function candidatesFor(project: Project, name: string, texts: readonly string[]): Slider[] {
  const numberOf = (text: string | undefined): number | undefined => {
    const value = text === undefined ? undefined : valueIn(project, text);
    return value && !isFault(value) && value.type === FLOAT ? value.data[0] : undefined;
  };
  const eye = valueIn(project, 'eye');
  const distance = (!isFault(eye) && significant(length(eye.data), 1)) || USUAL_EYE_DISTANCE;
  const suited = sliderForRole(name, texts, shownAngles(project).has(name), numberOf, distance);
  const taken = texts.flatMap(valueNames).map((other) => entry(project.variables, other));
  const others = TRIED_VALUES.filter(
    (value) => !taken.some((slider) => typeof slider === 'object' && slider.value === value),
  ).map((value) =>
    value > 0 && value < 1 ? { value } : { value, min: Math.min(0, 2 * value), max: Math.max(0, 2 * value) },
  );
  return [...(suited ? [suited] : []), ...others, NEW_SLIDER];
}

/** Gives the names that still have no slider the value that each would start with, so that the texts can be tried. */
function withUnknownsSet(project: Project, texts: readonly string[]): Project {
  let filled = project;
  let count = 0;
  for (const text of texts) {
    for (; count < MAX_UNKNOWNS; count++) {
      const value = valueIn(filled, text);
      if (!isFault(value) || value.unknownName === undefined) break;
      const [name, sofar] = [value.unknownName, filled];
      const tries = candidatesFor(filled, name, texts).map((slider) => withSlider(sofar, name, slider));
      filled = tries.find((tried) => isValidSoFar(valueIn(tried, text))) ?? tries[0];
    }
  }
  return filled;
}

/** `project` does not have the variable yet. */
function startingSlider(project: Project, name: string): Slider {
  const texts = textsReading(project, name);
  if (!texts.length) return NEW_SLIDER;
  let best = { slider: NEW_SLIDER, score: -1 };
  for (const slider of candidatesFor(project, name, texts)) {
    const tried = withUnknownsSet(withSlider(project, name, slider), texts);
    const values = texts.map((text) => valueIn(tried, text));
    // A matrix that is singular at every value is still better than a fault.
    const score = values.filter(isValid).length + values.filter((value) => !isFault(value)).length;
    if (score > best.score) best = { slider, score };
    if (score === 2 * texts.length) break;
  }
  return best.slider;
}

/** Starts each new slider that an edit has given a name which expressions were waiting for. */
export function withSlidersStarted(before: Project, after: Project): Project {
  if (before.variables === after.variables) return after;
  let project = after;
  for (const [name, variable] of Object.entries(after.variables)) {
    const isNew = !Object.hasOwn(before.variables, name) && isEqual(variable, NEW_SLIDER);
    if (!isNew || !textsReading(before, name).length) continue;
    const variables = Object.fromEntries(Object.entries(project.variables).filter(([key]) => key !== name));
    project = withSlider(project, name, startingSlider({ ...project, variables }, name));
  }
  return project;
}
