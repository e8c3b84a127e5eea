import { renameInExpression } from '../expression/edit';
import { entry, renameEntry } from './dictionary';
import { assign, type Edit } from './edits';
import { visitExpressions } from './expressions';
import { SURFACE_PARAMETERS, surfacesIn } from './surface-mesh';
import type { Project, Slider, Variable } from './types';

/** Sets a variable. With undefined, the variable is deleted. */
export function setVariable(name: string, variable: Variable | undefined): Edit {
  return (draft) => assign(draft.variables, { [name]: variable });
}

/** A slider as it is added. If expressions use its name already, the store then starts it where they are valid. */
export const NEW_SLIDER: Slider = { value: 0.5 };

export const addSlider = (name: string): Edit => setVariable(name, { ...NEW_SLIDER });

export function isSlider({ variables }: Project, name: string): boolean {
  return typeof entry(variables, name) === 'object';
}

/** Sets the values of sliders. A slider's range grows to include its value. */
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

/** Returns the reason why a variable cannot take a name, or undefined if it can. */
export function variableNameFault(project: Project, name: string): string | undefined {
  if (!/^[A-Za-z_]\w*$/.test(name)) return 'A name has only letters, digits and _, and starts with no digit.';
  if (['true', 'false', 'void', '__proto__'].includes(name)) return `“${name}” cannot be used as a name.`;
  if (SURFACE_PARAMETERS.includes(name) && surfacesIn(project.scene).size)
    return `In a surface, “${name}” is one of its two parameters.`;
  return Object.hasOwn(project.variables, name) ? `There is already a variable named “${name}”.` : undefined;
}

/** Renames a variable and its uses. It keeps its place in the list. */
export function renameVariable(from: string, to: string): Edit {
  return (draft) => {
    draft.variables = renameEntry(draft.variables, from, to);
    visitExpressions(
      draft,
      (text, replace, own) => own?.includes(from) || replace(renameInExpression(text, from, to)),
    );
  };
}

/**
 * Returns the reason why a slider cannot be renamed: an exercise moves its given sliders by name, in both answer and
 * target.
 */
export const renamingFault = ({ exercise }: Project, name: string): string | undefined =>
  exercise?.given.includes(name)
    ? `The exercise moves “${name}” to check the answer, so it keeps its name.`
    : undefined;

/** Fills in a slider's range. The default is 0 to 1, or −π to π for an angle, extended to include its value. */
export function withRange(
  { value, min, max }: Slider,
  isAngle: boolean,
): Required<Pick<Slider, 'value' | 'min' | 'max'>> {
  const [low, high] = isAngle ? [-Math.PI, Math.PI] : [0, 1];
  return { value, min: min ?? Math.min(low, value), max: max ?? Math.max(high, value) };
}
