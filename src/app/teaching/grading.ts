import { readFragment } from '../../course/fragment';
import { csvOf, type HandIn } from '../../course/hand-ins';
import { titleOfCheck, type Verdict } from '../../explain/goal';
import { isSolved } from '../../project/exercise';
import { failure } from '../../project/outcome';
import type { Exercise, Project, Size } from '../../project/types';
import { readProject } from '../documents/reading';
import { borrowing, portrait } from '../drawing/studio';
import { judge } from './judging';

export interface Graded extends HandIn {
  title: string;
  picture?: ImageData;
  /** None where the link does not open, and then `fault` says why. */
  verdicts: Verdict[];
  fault?: string;
}

const THUMBNAIL: Size = { width: 128, height: 88 };

/** Against the open project's exercise, whatever the link says its goal is. */
export async function grade(handIn: HandIn, { exercise, assets }: Project): Promise<Graded> {
  const linked =
    handIn.fragment === undefined
      ? failure('This address has no project in it. Ask for the link that Share gives.')
      : await readFragment(handIn.fragment);
  const read = await readProject(linked);
  if (!read.ok || !exercise)
    return { ...handIn, title: '', verdicts: [], fault: read.ok ? undefined : read.message };
  return borrowing<Graded>(read.value, async (project) => ({
    ...handIn,
    title: project.title,
    verdicts: await judge(project, exercise, assets),
    picture: await portrait({ ...project, loopLimit: exercise.target.loopLimit }, THUMBNAIL),
  })).catch(({ message }: Error) => ({
    ...handIn,
    title: read.value.project.title,
    verdicts: [],
    fault: message,
  }));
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
