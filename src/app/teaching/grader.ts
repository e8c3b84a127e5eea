import { dependsOn } from '../../engine/evaluation';
import { compilerFindingsOf } from '../../engine/findings';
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
import { inputSettings, misplacedSlider, withInputsAt } from '../../explain/exercise-inputs';
import { listed } from '../../explain/value-wording';
import type { Contents } from '../../media/asset-store';
import { withCamerasOf } from '../../project/exercise';
import { mainPass, scenePassOf } from '../../project/passes';
import type { Exercise, Project } from '../../project/types';

/** A shot, with the inputs at a share of their ranges. With no share, they have the target's values. */
interface Case {
  shot: Shot;
  share?: number;
}

/** An answer must hold in each of these cases: at another time, in another shape of picture, and with the inputs elsewhere. */
const CASES: readonly Case[] = [
  { shot: { width: 96, height: 96, time: 0 } },
  { shot: { width: 120, height: 72, time: 0.45 }, share: 0.31 },
  { shot: { width: 72, height: 96, time: 1.3 }, share: 0.83 },
];

/** Returns the message of the first thing that does not compile, evaluate or end. */
async function firstFault(prepared: PreparedFrame): Promise<string | undefined> {
  const { evaluators, runaways } = prepared;
  const problems = [
    ...(await compilerFindingsOf(prepared)),
    ...evaluators.flatMap((evaluator) => [...evaluator.problems.values()]),
  ];
  return (problems.find(({ severity }) => severity === 'error') ?? runaways.at(0))?.message;
}

/** What each check sees in one case. */
interface Measured {
  seen: Measurement[];
  readsTime: boolean;
}

/** Names what sets a case apart, as in "beta = 40° and time = 0.45". It is empty if nothing does. */
function caseText(exercise: Exercise, { shot, share }: Case, readsTime: boolean, seesShape: boolean): string {
  const settings = [...inputSettings(exercise, share), ...(readsTime ? [`time = ${shot.time}`] : [])];
  if (share !== undefined && (seesShape || !settings.length))
    settings.push(`a picture of ${shot.width} × ${shot.height}`);
  return listed(settings);
}

/** Returns what each check sees, in each case. */
async function measureCases(
  shoot: Shoot,
  project: Project,
  exercise: Exercise,
  cases: readonly Case[] = CASES,
): Promise<Measured[]> {
  const all: Measured[] = [];
  for (const { shot, share } of cases) {
    const posed = withInputsAt(project, exercise, share);
    const look = async (prepared: PreparedFrame): Promise<Measured> => {
      const { renderer, frame, evaluators } = prepared;
      const fault = await firstFault(prepared);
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
      return { seen, readsTime: dependsOn(prepared, 'time') };
    };
    all.push(await shoot(posed, shot, look));
  }
  return all;
}

/** Runs an exercise's checks on an answer. It is fetched when first needed. */
export class Grader {
  private readonly targets = new WeakMap<Exercise, Promise<Measured[]>>();

  constructor(private readonly offscreen: OffscreenRenderer) {}

  /** Returns true if the checks see the target change with an input or with time. If not, fixed numbers can solve it. */
  async isTargetVarying(exercise: Exercise, assets: Project['assets']): Promise<boolean> {
    const cases = CASES.map(({ shot: { time }, share }) => ({ shot: { ...CASES[0].shot, time }, share }));
    const [first, ...others] = await this.offscreen.run(undefined, (shoot) =>
      measureCases(shoot, { ...exercise.target, assets }, exercise, cases),
    );
    return exercise.checks.some(
      (check, i) =>
        check.kind !== 'condition' &&
        others.some((other) => differenceFromTarget(check, other.seen[i], first.seen[i])),
    );
  }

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
    // A misplaced slider alone fails a right answer, and nothing else would tell the student so.
    const misplaced = exercise.withhold ? undefined : misplacedSlider(answer, exercise);
    const sliders = misplaced
      ? ` The slider “${misplaced.label}” counts too, and is not where the target has it.`
      : '';
    return checks.map((check, i) => {
      const title = titleOfCheck(check);
      const faults = CASES.map((_, number) =>
        differenceFromTarget(check, own[number].seen[i], wanted[number].seen[i]),
      );
      const failed = faults.findIndex(Boolean);
      if (failed < 0) return { title, isMet: true, detail: '' };
      const readsTime = own[failed].readsTime || wanted[failed].readsTime;
      const seesShape = check.kind === 'vertices' || check.kind === 'picture';
      const setting = caseText(exercise, CASES[failed], readsTime, seesShape);
      if (failed > 0)
        return {
          title,
          isMet: false,
          detail: `It holds at first, but not with ${setting}. ${faults[failed]}`,
        };
      const where = setting && typeof own[0].seen[i] !== 'string' ? ` That is with ${setting}.` : '';
      return {
        title,
        isMet: false,
        detail: `${faults[0]}${where}${check.kind === 'condition' ? '' : sliders}`,
      };
    });
  }
}
