import type { Uniform } from '../glsl/interface';
import { isMatrix, type NumericType } from '../glsl/types';
import { DEFAULT_LIGHT } from '../project/defaults';
import { together, type Edit } from '../project/edits';
import type { UniformGuess } from '../project/types';
import { isUnset } from '../scene/bindings';
import { isColor, rangeOf } from '../scene/uniform-hints';
import type { PassInspector } from './pass-inspector';
import { visibilityOf } from './visibility';

// Where guessed values hide a program's shading, this finds better ones by drawing small pictures.

type Start = Pick<UniformGuess, 'start' | 'expression'>;
type Unset = Uniform & { type: NumericType };

/** Gives new values to some unset uniforms, or to the guessed lights. */
interface Change {
  of: readonly (Unset | 'lights')[];
  edit: Edit;
}

/** A picture with this visibility is left as it is. */
const GOOD_ENOUGH = 0.75;
/** A change must raise the visibility by this much. */
const MIN_GAIN = 0.12;
const MAX_PICTURES = 150;
/** Milliseconds. Only a slow shader takes this long. */
const MAX_TIME = 5000;
const PICTURE_PIXELS = 40 ** 2;
const LIGHT_FACTORS: readonly number[] = [0.5, 0.25, 0.1, 0.03, 4, 16];

const starts = (...values: number[]): Start[] => values.map((start) => ({ start }));

/** Returns the values to try for a uniform, with the mildest first. */
function candidatesFor(uniform: Unset): Start[] {
  const { type, length } = uniform;
  const range = rangeOf(uniform);
  if (type.base === 'bool') return starts(0, 1);
  if (range) {
    const inRange = [0.5, 0.2, 0.8, 0, 1].map((t) => range.min + t * (range.max - range.min));
    return starts(...inRange.map((x) => (type.base === 'float' ? Number(x.toPrecision(3)) : Math.round(x))));
  }
  if (type.base !== 'float') return starts(0, 2, 8, 32);
  if (isColor(uniform)) return starts(0.6, 0.2, 0);
  const sizes = type.rows === 2 && length === undefined ? ['resolution', '1 / resolution'] : [];
  return [...sizes.map((expression) => ({ expression })), ...starts(0.5, 0.1, 0, 4, 20, 0.01, 100)];
}

const changeOfStart = (program: string, uniforms: readonly Unset[], start: Start): Change => ({
  of: uniforms,
  edit(draft) {
    const guesses = draft.programs[program].auto.uniforms;
    for (const { name } of uniforms) guesses[name] = { type: guesses[name].type, ...start };
  },
});

const lightsScaled = (factor: number): Change => ({
  of: ['lights'],
  edit(draft) {
    for (const { light } of draft.scene)
      if (light)
        light.color = (light.color ?? DEFAULT_LIGHT.color).map((x) => Number((factor * x).toPrecision(2)));
  },
});

/** Every uniform gets its mildest value before any gets its next, so that a long list does not use up the pictures. */
function changesFor({ project }: PassInspector, program: string, unset: readonly Unset[]): Change[] {
  const lists = unset.map((uniform) =>
    candidatesFor(uniform).map((start) => changeOfStart(program, [uniform], start)),
  );
  if (project.auto.includes('scene') && project.scene.some(({ light }) => light))
    lists.push(LIGHT_FACTORS.map(lightsScaled));
  const ranks = Math.max(0, ...lists.map(({ length }) => length));
  const [mildest = [], ...others] = Array.from({ length: ranks }, (_, rank) =>
    lists.flatMap((list) => list.at(rank) ?? []),
  );
  // Shading may be hidden by more than one uniform.
  const [switches, levels] = ['bool', 'float'].map((base) => unset.filter(({ type }) => type.base === base));
  const joint = [
    ...switches.map((on) =>
      changeOfStart(
        program,
        switches.filter((other) => other !== on),
        { start: 0 },
      ),
    ),
    changeOfStart(program, switches, { start: 0 }),
    ...starts(0.5, 0.1).map((start) => changeOfStart(program, levels, start)),
  ];
  return [...mildest, ...joint.filter(({ of }) => of.length > 1), ...others.flat()];
}

function adjustableUniforms(inspector: PassInspector, program: string): Unset[] {
  const draw = inspector.draws.find((other) => other.program === program);
  if (!draw) return [];
  return inspector
    .runnable(draw)
    .uniforms.filter(
      (uniform): uniform is Unset =>
        uniform.used &&
        uniform.type.kind === 'numeric' &&
        !isMatrix(uniform.type) &&
        isUnset(inspector.bindingContext(draw), uniform),
    );
}

/**
 * Searches for starting values at which a program's shading shows, and returns the edit that records them as guesses.
 * Each round keeps the one change that helps most. Undefined when the picture is good already, or nothing helps.
 */
export async function chooseStartingValues(
  inspector: PassInspector,
  program: string,
): Promise<Edit | undefined> {
  let changes = changesFor(inspector, program, adjustableUniforms(inspector, program));
  if (!changes.length) return undefined;
  const deadline = performance.now() + MAX_TIME;
  let pictures = 0;
  const scoreOf = async (trial: PassInspector): Promise<number> => {
    pictures++;
    return visibilityOf(
      (await trial.readPicture(PICTURE_PIXELS)).colors,
      inspector.evaluator.view.background,
    );
  };
  const kept: Edit[] = [];
  let score = await scoreOf(inspector);
  for (;;) {
    let best: Change | undefined;
    for (const change of changes) {
      if (score >= GOOD_ENOUGH || pictures >= MAX_PICTURES || performance.now() > deadline) break;
      const own = await scoreOf(inspector.afterEdit(together(...kept, change.edit)));
      if (own >= score + MIN_GAIN) [best, score] = [change, own];
    }
    if (!best) return kept.length ? together(...kept) : undefined;
    const { edit, of: settled } = best;
    kept.push(edit);
    changes = changes.filter(({ of }) => !of.some((each) => settled.includes(each)));
  }
}
