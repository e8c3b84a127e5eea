import { readFragment } from '../../course/fragment';
import { csvOf, type HandIn } from '../../course/hand-ins';
import type { OffscreenRenderer } from '../../engine/offscreen-renderer';
import { titleOfCheck, type Verdict } from '../../explain/exercise-checks';
import { isSolved } from '../../project/exercise';
import { failure } from '../../project/outcome';
import type { Exercise, Project, Size } from '../../project/types';
import { readProject } from '../documents/reading';
import type { Progress } from '../state/progress';
import type { Grader } from './grader';

export interface Graded extends HandIn {
  title: string;
  picture?: ImageData;
  /** Empty where the link does not open, and then `fault` says why. */
  verdicts: Verdict[];
  fault?: string;
}

const THUMBNAIL: Size = { width: 128, height: 88 };

interface GradingContext {
  progress: Progress;
  offscreen: OffscreenRenderer;
  loadGrader: () => Promise<Grader>;
}

/** Grades a link against the given project's exercise, whatever the link says its goal is. */
export async function grade(
  { progress, offscreen, loadGrader }: GradingContext,
  handIn: HandIn,
  { exercise, assets }: Project,
): Promise<Graded> {
  const linked =
    handIn.fragment === undefined
      ? failure('This address has no project in it. Ask for the link that Share gives.')
      : await readFragment(handIn.fragment);
  const read = await readProject(progress, linked);
  if (!read.ok || !exercise)
    return { ...handIn, title: '', verdicts: [], fault: read.ok ? undefined : read.message };
  const { project, contents } = read.value;
  try {
    return {
      ...handIn,
      title: project.title,
      verdicts: await (await loadGrader()).judge(project, exercise, assets, contents),
      picture: await offscreen.capture(
        { ...project, loopLimit: exercise.target.loopLimit },
        THUMBNAIL,
        contents,
      ),
    };
  } catch (error) {
    return { ...handIn, title: project.title, verdicts: [], fault: (error as Error).message };
  }
}

export function resultsCsv(results: readonly Graded[], { checks }: Exercise): string {
  const yes = (isSo: boolean | undefined): string => (isSo ? 'yes' : 'no');
  return csvOf([
    ['Number', 'Name', 'Title', 'Solved', 'Checks met', ...checks.map(titleOfCheck), 'Remark'],
    ...results.map(({ name, title, verdicts, fault }, i) => [
      i + 1,
      name,
      title,
      yes(isSolved(verdicts)),
      verdicts.filter(({ isMet }) => isMet).length,
      ...checks.map((_, check) => yes(verdicts.at(check)?.isMet)),
      fault ?? verdicts.find(({ isMet }) => !isMet)?.detail ?? '',
    ]),
  ]);
}
