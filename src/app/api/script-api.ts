import type { Shot } from '../../engine/frame-sequence';
import type { Verdict } from '../../explain/exercise-checks';
import type { SpaceRequest } from '../../explain/probe/space';
import { buildReport, type Report } from '../../explain/report';
import type { Trace } from '../../explain/trace';
import { isDictionary } from '../../project/dictionary';
import type { Problem } from '../../project/problem';
import type { Project } from '../../project/types';
import type { Geometry } from '../../spaces/value';
import type { ClassHost } from '../class/host';
import type { LibraryContext } from '../documents/library-context';
import { linkToCurrent } from '../documents/links';
import type { Checks } from '../inspecting/checks';
import type { ProbeRequest } from '../inspecting/shot-probe';
import { traceInShot } from '../inspecting/tracing';
import type { ExerciseProgress } from '../teaching/exercise-progress';
import { loadImporter } from '../transfer/file-actions';
import { capture, checkedShot, evaluate, unwrap } from './picture-api';

interface Clipspace {
  open(project: unknown): Promise<Report>;
  openFiles(files: File[]): Promise<Report>;
  project(): Project;
  report(): Promise<Report>;
  evaluate(expression: string, node?: string): number | boolean | number[];
  capture(at: Shot): Promise<ImageData>;
  /** `pass` names the view. Without it, it is the first that draws the node. */
  trace(node: string, vertex: number, at: Shot & { pass?: string; instance?: number }): Promise<Trace>;
  probe(what: ProbeRequest, at: Shot & { pass?: string }): Promise<number[] | null>;
  /** The space of a GLSL expression just after a line. Null where it is no geometry, or cannot be told. */
  spaceOf(what: SpaceRequest): Promise<Geometry | null>;
  link(): Promise<string>;
  /** Returns the students' link, and the code that stands for it. */
  goLive(): Promise<{ link: string; code: string }>;
  /** Returns null for a project with no exercise. */
  goal(): Promise<{ isSolved: boolean; checks: Verdict[] } | null>;
  /** The indexes are into the latest report. */
  fix(problem: number, fix: number): Promise<Report>;
}

declare global {
  interface Window {
    clipspace?: Clipspace;
  }
}

interface ScriptContext extends LibraryContext {
  checks: Checks;
  exercise: ExerciseProgress;
  loadHost: () => Promise<ClassHost>;
}

/** Returns the programs of a project that is only shaders, with no scene and no recorded guesses. */
function bareProgramsOf(project: unknown): string[] {
  if (!isDictionary(project) || project.scene || project.exercise || !isDictionary(project.programs))
    return [];
  return Object.entries(project.programs).flatMap(([name, program]) =>
    isDictionary(program) && !program.auto ? name : [],
  );
}

export function createScriptApi(app: ScriptContext): Clipspace {
  const { store, assets, documents, checks, exercise } = app;
  const { engine } = app.preview;
  let reported: Problem[] = [];

  const report = async (): Promise<Report> => {
    const { frame } = await checks.finished();
    reported = store.getState().problems;
    return structuredClone(buildReport(store.project(), frame, reported));
  };

  return {
    report,
    goal: () => exercise.judge(),
    async open(project) {
      unwrap(await documents.openAsNew(project));
      await (await import('../transfer/starting-values')).tryStartingValues(app, bareProgramsOf(project));
      return report();
    },
    async openFiles(files) {
      const list = Array.from(files ?? []);
      if (!list.every((file) => file instanceof File))
        throw new Error('openFiles takes a list of File objects.');
      unwrap(await (await loadImporter()).openFilesAsNew(app, list));
      return report();
    },
    async fix(index, fix) {
      const problem = reported[index] as Problem | undefined;
      if (!problem)
        throw new Error(
          `The latest report has ${reported.length} problems, counted from 0, and no problem ${index}.`,
        );
      if (problem.fixes[fix] === undefined)
        throw new Error(
          `Problem ${index} has ${problem.fixes.length} fixes, counted from 0, and no fix ${fix}.`,
        );
      if (!(await checks.applyFix(problem, fix)))
        throw new Error('That problem has gone since the latest report.');
      return report();
    },
    project: () => assets.withData(structuredClone(store.project())),
    link: async () => unwrap(await linkToCurrent(app)),
    goLive: async () => unwrap(await (await app.loadHost()).goLive()),
    evaluate: (expression, node) => evaluate(app, expression, node),
    capture: (shot) => capture(app, shot),
    async probe(what, shot) {
      checkedShot(shot);
      const { probeInShot } = await import('../inspecting/shot-probe');
      return unwrap(
        await engine.withShot(store.drawnProject, shot, (prepared) =>
          probeInShot(engine.programs, prepared, what, shot),
        ),
      );
    },
    async spaceOf(what) {
      const { spaceAfterLine } = await import('../../explain/probe/space');
      return unwrap(spaceAfterLine(store.project(), { ...what }));
    },
    trace: async (node, vertex, shot) =>
      unwrap(
        await engine.withShot(store.drawnProject, checkedShot(shot), (prepared) =>
          traceInShot(prepared, node, vertex, shot),
        ),
      ),
  };
}
