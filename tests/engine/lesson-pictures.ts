import { pixels, project, regionOf, reopen, switchToPreset } from '../browser/playground';
import { press } from '../fixtures/lessons';

/** Opens a lesson with some sliders moved and then one change made: a button's name, or a function. Returns the report. */
export async function openLesson(page, id, sliders = {}, change?) {
  await switchToPreset(page, id);
  const lesson = await project(page);
  for (const [name, value] of Object.entries(sliders)) lesson.variables[name].value = value;
  const changed = typeof change === 'string' ? press(lesson, change) : (change?.(lesson) ?? lesson);
  // With its preset's id, the next `switchToPreset` would take the changed project for the preset.
  return reopen(page, { ...changed, preset: undefined });
}

/** A lesson's picture, 64 pixels square. */
export async function pictureOf(page, id, sliders = {}, change?) {
  await openLesson(page, id, sliders, change);
  return pixels(page);
}

export const count = (data, passes) => regionOf(data, 64, passes).count;

export const differing = (first, second) =>
  regionOf(
    first.map((x, i) => Math.abs(x - second[i])),
    64,
    (r, g, b) => Math.max(r, g, b) > 20,
  );

export const codesOf = ({ problems }) => problems.map(({ code }) => code);
