import { renameInExpression } from '../expression/edit';
import { entry, renameEntry } from './dictionary';
import { assign, type Edit } from './edits';
import { visitExpressions } from './expressions';
import type { Project, Slider, Variable } from './types';

/** With no variable, it is deleted. */
export function setVariable(name: string, variable: Variable | undefined): Edit {
  return (draft) => assign(draft.variables, { [name]: variable });
}

export const addSlider = (name: string): Edit => setVariable(name, { value: 0.5 });

export function isSlider({ variables }: Project, name: string): boolean {
  return typeof entry(variables, name) === 'object';
}

/** A range grows to hold its value. */
export function setSliders(values: ReadonlyMap<string, number>): Edit {
  return (draft) =>
    values.forEach((value, name) => {
      const slider = entry(draft.variables, name);
      if (typeof slider !== 'object') return;
      slider.value = value;
      if (value < (slider.min ?? value)) slider.min = value;
      if (value > (slider.max ?? value)) slider.max = value;
    });
}

/** Why a variable cannot take a name, if it cannot. */
export function variableNameFault(project: Project, name: string): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(name)) return 'A name has only letters, digits and _, and starts with no digit.';
  if (['true', 'false', 'void', '__proto__'].includes(name)) return `“${name}” cannot be used as a name.`;
  return Object.hasOwn(project.variables, name) ? `There is already a variable named “${name}”.` : undefined;
}

/** Renames its uses too, and keeps its place in the list. */
export function renameVariable(from: string, to: string): Edit {
  return (draft) => {
    draft.variables = renameEntry(draft.variables, from, to);
    visitExpressions(draft, (text, replace) => replace(renameInExpression(text, from, to)));
  };
}

/** An exercise moves its given sliders by name, in the answer and in the target alike. */
export const renamingFault = ({ exercise }: Project, name: string): string | undefined =>
  exercise?.given.includes(name)
    ? `The exercise moves “${name}” to check the answer, so it keeps its name.`
    : undefined;

/** One that states no range runs from 0 to 1, or once round if it is an angle, and at least as far as its value. */
export function withRange(
  { value, min, max }: Slider,
  isAngle: boolean,
): Required<Pick<Slider, 'value' | 'min' | 'max'>> {
  const [low, high] = isAngle ? [-Math.PI, Math.PI] : [0, 1];
  return { value, min: min ?? Math.min(low, value), max: max ?? Math.max(high, value) };
}
