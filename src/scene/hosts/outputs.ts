import { certainOutputs } from '../../glsl/translate/fragment-outputs';
import { entry } from '../../project/dictionary';
import { changed } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { MAX_OUTPUTS } from '../../project/limits';
import { passesOf } from '../../project/passes';
import { analyzeProgram, defaultProgramName } from '../../project/programs';
import { DEFAULT_STATE } from '../../project/render-state/registry';
import type { Pass, Program, Project } from '../../project/types';
import { reguess } from '../guess/guesses';

// Gives a shader that writes several outputs the passes that show them all.

const TEXTURE = 'Outputs';
const VIEWER = 'show output';

const VIEWER_PROGRAM: Program = {
  fragment: `#version 300 es
precision highp float;

uniform sampler2D image;
in vec2 vUv;
out vec4 color;

void main() {
  color = vec4(texture(image, vUv).rgb, 1.0);
}
`,
  dialect: 'auto',
  uniforms: {},
  attributes: {},
  state: DEFAULT_STATE,
  // An output may well be black, such as the bright parts of a dim scene.
  expect: ['same-as-background'],
  auto: { dialect: 'webgl2', uniforms: {}, attributes: {} },
};

/** The first output fills the canvas, as it does with no passes. The others are small pictures along its bottom. */
function passesFor(locations: readonly number[]): Pass[] | undefined {
  const others = locations.slice(1);
  const side = 1 / Math.max(4, others.length);
  return others.length
    ? [
        { name: TEXTURE, target: { format: 'half-float', outputs: Math.max(...locations) + 1 } },
        { name: 'Main' },
        ...others.map((output, i) => ({
          name: `Output ${output}`,
          quad: true,
          program: VIEWER,
          uniforms: { image: { texture: TEXTURE, output } },
          viewport: [i * side, 0, side, side],
        })),
      ]
    : undefined;
}

/** Returns the locations that the default program writes, or undefined while its shader does not parse. */
function locationsIn({ programs, includes }: Project): number[] | undefined {
  const program = entry(programs, defaultProgramName(programs));
  const fragment = program && analyzeProgram(program, includes).fragment;
  if (!fragment?.isParsed) return undefined;
  return certainOutputs(fragment).flatMap(({ location }) => (location < MAX_OUTPUTS ? location : []));
}

/** Returns the locations that a project's passes were made for, if they are still as they were made. */
function shownLocations(project: Project, first: number): number[] | undefined {
  const locations = [
    first,
    ...passesOf(project)
      .slice(2)
      .map(({ name }) => Number(name.replace('Output ', ''))),
  ];
  return isEqual(project.passes, passesFor(locations)) ? locations : undefined;
}

/**
 * Brings these passes up to date with an edit, unless the user has changed them or has passes of their own. `before`
 * lacks the programs that are new.
 */
export function withOutputPasses(before: Project, after: Project): Project {
  const name = defaultProgramName(after.programs);
  const old = entry(before.programs, name);
  const isFresh = !old || (before.passes !== undefined && !after.passes);
  if (after.exercise || (isFresh ? !after.auto.includes('scene') : old.auto === after.programs[name].auto))
    return after;
  const wanted = locationsIn(after);
  const shown = wanted && shownLocations(after, wanted.at(0) ?? 0);
  if (!wanted || !shown || isEqual(wanted.slice(1), shown.slice(1))) return after;
  // Passes that the user has deleted stay deleted.
  if (!isFresh && !after.passes && isEqual(wanted, locationsIn(before))) return after;
  const passes = passesFor(wanted);
  const { [VIEWER]: viewer = VIEWER_PROGRAM, ...others } = after.programs;
  const programs =
    passes || viewer.fragment !== VIEWER_PROGRAM.fragment ? { ...others, [VIEWER]: viewer } : others;
  return defaultProgramName(programs) === name ? reguess(after, changed(after, { programs, passes })) : after;
}
