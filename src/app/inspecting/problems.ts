import { excusedIfExpected, withheld } from '../../explain/expected';
import { asProblem, type Finding } from '../../explain/finding';
import { mostUsefulFirst } from '../../explain/report';
import { STAGES } from '../../glsl/diagnostic';
import { isEqual } from '../../project/equality';
import type { Project } from '../../project/types';
import type { Runnables } from '../../scene/runnable';
import { currentSession } from '../drawing/session';
import { currentProject, store } from '../state/store';

// The one list of problems: those that each frame finds, and those that the slower checks found last.

let immediate: readonly Finding[] = [];
let examined: { document: object; project: Project; findings: readonly Finding[] } | undefined;
let listed: readonly Finding[] = [];

/** In the order of the store's `problems`. */
export const listedFindings = (): readonly Finding[] => listed;

/** What the checks found stays in the list until they have run again, unless the text that it points into has changed. */
function stillShown(): Finding[] {
  const { programs, includes } = currentProject();
  const { document, project, findings = [] } = examined ?? {};
  if (document !== store.getState().document) return [];
  return findings.filter(
    ({ program = '' }) =>
      includes === project?.includes &&
      STAGES.every((stage) => programs[program]?.[stage] === project?.programs[program]?.[stage]),
  );
}

function publish(also: Partial<ReturnType<typeof store.getState>> = {}): void {
  const found = [...immediate, ...stillShown()];
  listed = mostUsefulFirst(
    (currentProject().exercise?.withhold ? withheld(found) : found).map((finding) =>
      excusedIfExpected(currentProject(), finding),
    ),
  );
  const state = store.getState();
  const changed = Object.entries({ ...also, problems: listed.map(asProblem) }).filter(
    ([key, value]) => !isEqual(value, state[key as keyof typeof state]),
  );
  if (changed.length) store.setState(Object.fromEntries(changed));
}

export function publishFindings(findings: readonly Finding[], runnables: Runnables): void {
  const { builds } = currentSession();
  immediate = findings;
  publish({
    stalePrograms: [...runnables].flatMap(([name, runnable]) =>
      builds.isCurrent(name, runnable) ? [] : name,
    ),
    runningCode: new Map([...runnables].map(([name, { code }]) => [name, code])),
  });
}

export function publishExamined(project: Project, findings: readonly Finding[]): void {
  examined = { document: store.getState().document, project, findings };
  publish();
}
