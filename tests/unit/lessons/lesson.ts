import { PRESETS } from 'virtual:course';
import { setSliders } from '../../../src/project/variable-edits';
import { edited, open } from '../projects';

/** Opens a preset, with some of its sliders moved. */
export const lesson = async (id, sliders = {}) =>
  edited(
    open(await PRESETS.find((preset) => preset.id === id).load()),
    setSliders(new Map(Object.entries(sliders))),
  );

/** The expression for the place of an arrow's tip. */
export const tip = (arrow) => `(world("${arrow} tip") * vec4(0, 0.5, 0, 1)).xyz`;
