import type { CompileReport, Engine } from '../../engine/engine';
import { asHintIfExpected, withoutExplanations } from '../../explain/expected';
import { asProblem, type Finding } from '../../explain/finding';
import { bySeverity } from '../../explain/report';
import { STAGES } from '../../glsl/diagnostic';
import { entry } from '../../project/dictionary';
import type { Problem } from '../../project/problem';
import type { Project } from '../../project/types';
import type { CoreStore } from '../state/core-store';

/** A program and its copies have one text, so a problem that several of them have is listed once, for the first. */
function withoutRepeats({ programs }: Project, findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.filter(({ program = '', stage, file, line, column, message, path }) => {
    const original = entry(programs, program)?.copyOf;
    const key = JSON.stringify([original ?? program, stage, file, line, column, message, path]);
    const isRepeat = original !== undefined && seen.has(key);
    seen.add(key);
    return !isRepeat;
  });
}

/** The one list of problems: those that the engine finds in each frame, and those that the slower checks found last. */
export class Problems {
  /** In the order of the store's `problems`, with fixes that can be applied. */
  listed: readonly Finding[] = [];
  private ofEngine: readonly Finding[] = [];
  private ofChecks: { document: object; project: Project; findings: readonly Finding[] } | undefined;

  constructor(
    private readonly store: CoreStore,
    engine: Pick<Engine, 'on' | 'lastReport'>,
  ) {
    const take = ({ findings, runnables, stalePrograms, previewScale }: CompileReport): void => {
      this.ofEngine = findings;
      const runningCode = new Map([...runnables].map(([name, { code }]) => [name, code]));
      store.setCompileStatus({ problems: this.relist(), stalePrograms, runningCode, previewScale });
    };
    engine.on('compiled', take);
    if (engine.lastReport) take(engine.lastReport);
  }

  setCheckFindings(findings: readonly Finding[]): void {
    const { store } = this;
    this.ofChecks = { document: store.getState().document, project: store.project(), findings };
    store.setCompileStatus({ problems: this.relist() });
  }

  private relist(): Problem[] {
    const project = this.store.project();
    const found = withoutRepeats(project, [...this.ofEngine, ...this.validCheckFindings()]);
    this.listed = bySeverity(
      (project.exercise?.withhold ? withoutExplanations(found) : found).map((finding) =>
        asHintIfExpected(project, finding),
      ),
    );
    return this.listed.map(asProblem);
  }

  /** What the checks found stays in the list until they have run again, unless the text that it points into has changed. */
  private validCheckFindings(): Finding[] {
    const { programs, includes } = this.store.project();
    const { document, project, findings = [] } = this.ofChecks ?? {};
    if (document !== this.store.getState().document) return [];
    return findings.filter(
      ({ program = '' }) =>
        includes === project?.includes &&
        STAGES.every((stage) => programs[program]?.[stage] === project?.programs[program]?.[stage]),
    );
  }
}
