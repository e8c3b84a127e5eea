// Made by scripts/course-plugin.js.
declare module 'virtual:course' {
  export interface Preset {
    id: string;
    chapter: string;
    title: string;
    isExercise: boolean;
    load: () => Promise<unknown>;
  }

  /** Every preset, in the order of the course. */
  export const PRESETS: readonly Preset[];
  /** The id of the preset that a first visit shows. */
  export const OPENING_PRESET: string;
}

// The part of the course that is in the first download.
declare module 'virtual:presets' {
  export const PRESET_IDS: readonly string[];
  export const OPENING_PRESET: string;
  export function loadPreset(id: string): Promise<unknown>;
}
