import type { Shot } from '../../engine/frame-sequence';
import type { OffscreenRenderer, Shoot } from '../../engine/offscreen-renderer';
import type { PreparedFrame } from '../../engine/preflight';
import {
  differenceFromTarget,
  measureCheck,
  titleOfCheck,
  type Measurement,
  type Verdict,
} from '../../explain/exercise-checks';
import type { Contents } from '../../media/asset-store';
import { entry } from '../../project/dictionary';
import { withCamerasOf } from '../../project/exercise';
import { angleVariables } from '../../project/expressions';
import { mainPass, scenePassOf } from '../../project/passes';
import type { Exercise, Project } from '../../project/types';
import { withRange } from '../../project/variable-edits';

/** An answer must hold in each of these cases: at another time, in another shape of picture, and with the given sliders elsewhere in their ranges. */
const CASES: readonly { shot: Shot; share?: number }[] = [
  { shot: { width: 96, height: 96, time: 0 } },
  { shot: { width: 120, height: 72, time: 0.45 }, share: 0.31 },
  { shot: { width: 72, height: 96, time: 1.3 }, share: 0.83 },
];

function givenIn({ target, given }: Exercise, share: number | undefined): Project['variables'] {
  const angles = angleVariables(target);
  return Object.fromEntries(
    given.flatMap((name, i) => {
      const slider = entry(target.variables, name);
      if (typeof slider !== 'object') return [];
      const { value, min, max } = withRange(slider, angles.has(name));
      // Each slider is at another share, so that one cannot stand in for another.
      return [
        [
          name,
          {
            value: share === undefined ? value : min + (max - min) * (0.05 + 0.9 * ((share + 0.27 * i) % 1)),
          },
        ],
      ];
    }),
  );
}

/** Returns the message of the first thing that does not compile, evaluate or end. */
function firstFault({ compilerFindings, evaluators, runaways }: PreparedFrame): string | undefined {
  const problems = [
    ...compilerFindings,
    ...evaluators.flatMap((evaluator) => [...evaluator.problems.values()]),
  ];
  return (problems.find(({ severity }) => severity === 'error') ?? runaways.at(0))?.message;
}

/** Returns what each check sees, in each case. */
async function measureCases(shoot: Shoot, project: Project, exercise: Exercise): Promise<Measurement[][]> {
  const all: Measurement[][] = [];
  for (const { shot, share } of CASES) {
    const posed = { ...project, variables: { ...project.variables, ...givenIn(exercise, share) } };
    const look = async (prepared: PreparedFrame): Promise<Measurement[]> => {
      const { renderer, frame, evaluators } = prepared;
      const fault = firstFault(prepared);
      const evaluator = evaluators[scenePassOf(posed, mainPass(posed))];
      const seen: Measurement[] = [];
      for (const check of exercise.checks)
        seen.push(
          fault === undefined
            ? await measureCheck(check, renderer, frame, evaluator, shot)
            : exercise.withhold
              ? 'The project has an error.'
              : fault,
        );
      return seen;
    };
    all.push(await shoot(posed, shot, look));
  }
  return all;
}

/** Returns a sentence that names a slider which is not where the target has it, since that alone fails a right answer. */
function slidersAstray({ variables }: Project, { target, given }: Exercise): string {
  const name = Object.keys(target.variables).find((other) => {
    const [own, wanted] = [entry(variables, other), entry(target.variables, other)];
    return (
      typeof own === 'object' &&
      typeof wanted === 'object' &&
      own.value !== wanted.value &&
      !given.includes(other)
    );
  });
  return name === undefined ? '' : ` The slider “${name}” counts too, and is not where the target has it.`;
}

/** Runs an exercise's checks on an answer. It is fetched when first needed. */
export class Grader {
  private readonly targets = new WeakMap<Exercise, Promise<Measurement[][]>>();

  constructor(private readonly offscreen: OffscreenRenderer) {}

  /**
   * `assets` are those of the project that the exercise belongs to, and `contents` those that only the answer has.
   * The answer's own copy of the exercise is not looked at.
   */
  async judge(
    answer: Project,
    exercise: Exercise,
    assets: Project['assets'],
    contents?: Contents,
  ): Promise<Verdict[]> {
    const { target, checks, judgesCamera } = exercise;
    const expected =
      this.targets.get(exercise) ??
      this.offscreen.run(undefined, (shoot) => measureCases(shoot, { ...target, assets }, exercise));
    this.targets.set(exercise, expected);
    const wanted = await expected.catch((error: unknown) => {
      this.targets.delete(exercise);
      throw error;
    });
    const judged = {
      ...(judgesCamera ? answer : withCamerasOf(answer, target)),
      loopLimit: target.loopLimit,
    };
    const own = await this.offscreen.run(contents, (shoot) => measureCases(shoot, judged, exercise));
    const sliders = exercise.withhold ? '' : slidersAstray(answer, exercise);
    return checks.map((check, i) => {
      const faults = CASES.map((_, number) => differenceFromTarget(check, own[number][i], wanted[number][i]));
      const elsewhere = faults.some(Boolean)
        ? 'It holds here, but not at every value of the sliders, time and shape of the picture.'
        : '';
      const detail =
        faults[0] === undefined ? elsewhere : faults[0] + (check.kind === 'condition' ? '' : sliders);
      return { title: titleOfCheck(check), isMet: !faults.some(Boolean), detail };
    });
  }
}
