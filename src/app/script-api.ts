import type { Verdict } from '../explain/goal';
import { buildReport, type Report } from '../explain/report';
import type { Trace } from '../explain/trace';
import { isFault, toPlain } from '../expression/value';
import { withAssetData } from '../io/assets/contents';
import { MAX_PICTURE_SIDE } from '../project/limits';
import type { Outcome } from '../project/outcome';
import { mainPass } from '../project/passes';
import type { Problem } from '../project/problem';
import type { Project } from '../project/types';
import { captureFrame } from '../render/capture';
import type { Renderer } from '../render/renderer';
import { applyFix, checked } from './checks';
import { linkToCurrent, openAsNew } from './documents';
import { liveEvaluator } from './evaluation';
import { judgeOpenProject } from './exercises';
import { loadImporter } from './file-actions';
import { loadProbing } from './probe-loop';
import type { ProbeRequest } from './probing';
import { inShot, type Shot } from './shots';
import { currentProject, store } from './store';
import { resultSurface } from './surface';
import { traceInShot } from './tracing';

interface Clipspace {
  open(project: unknown): Promise<Report>;
  openFiles(files: File[]): Promise<Report>;
  project(): Project;
  report(): Promise<Report>;
  evaluate(expression: string, node?: string): number | boolean | number[];
  capture(at: Shot): Promise<ImageData>;
  /** `pass` names the view. Without it, it is the first that draws the node. */
  trace(node: string, vertex: number, at: Shot & { pass?: string }): Promise<Trace>;
  probe(what: ProbeRequest, at: Shot & { pass?: string }): Promise<number[] | null>;
  link(): Promise<string>;
  /** Null for a project with no exercise. */
  goal(): Promise<{ isSolved: boolean; checks: Verdict[] } | null>;
  /** The indexes are into the latest report. */
  fix(problem: number, fix: number): Promise<Report>;
}

declare global {
  interface Window {
    clipspace?: Clipspace;
  }
}

function unwrap<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new Error(outcome.message);
  return outcome.value;
}

async function readyFor({ width, height, time = 0 }: Shot): Promise<Renderer> {
  if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_PICTURE_SIDE))
    throw new Error(`A shot’s width and height are whole numbers from 1 to ${MAX_PICTURE_SIDE}.`);
  if (!Number.isFinite(time)) throw new Error('A shot’s time is a number of seconds.');
  return resultSurface.rendererWhenReady();
}

let latest: Problem[] = [];

async function report(): Promise<Report> {
  const { frame } = await checked();
  latest = store.getState().problems;
  return structuredClone(buildReport(currentProject(), frame, latest));
}

export const scriptApi: Clipspace = {
  report,
  goal: judgeOpenProject,
  async open(project) {
    unwrap(await openAsNew(project));
    return report();
  },
  async openFiles(files) {
    const list = Array.from(files ?? []);
    if (!list.every((file) => file instanceof File))
      throw new Error('openFiles takes a list of File objects.');
    unwrap(await (await loadImporter()).openFilesAsNew(list));
    return report();
  },
  async fix(index, fix) {
    const problem = latest[index] as Problem | undefined;
    if (!problem)
      throw new Error(
        `The latest report has ${latest.length} problems, counted from 0, and no problem ${index}.`,
      );
    if (problem.fixes[fix] === undefined)
      throw new Error(
        `Problem ${index} has ${problem.fixes.length} fixes, counted from 0, and no fix ${fix}.`,
      );
    if (!(await applyFix(problem, fix))) throw new Error('That problem has gone since the latest report.');
    return report();
  },
  project: () => withAssetData(structuredClone(currentProject())),
  link: async () => unwrap(await linkToCurrent()),
  evaluate(expression, node) {
    const evaluator = liveEvaluator(mainPass(currentProject()));
    const instance = node === undefined ? undefined : evaluator.graph.find(node);
    if (node !== undefined && !instance) throw new Error(`No node is named “${node}”.`);
    const result = evaluator.evaluate(expression, instance);
    if (isFault(result)) {
      throw new Error(
        `${result.message} (${result.variable ? `variables.${result.variable}, ` : ''}column ${result.start + 1})`,
      );
    }
    return toPlain(result);
  },
  async capture(shot) {
    const renderer = await readyFor(shot);
    return inShot(renderer, shot, ({ frame }) => captureFrame(renderer, frame, shot));
  },
  async probe(what, shot) {
    const [renderer, { probeInShot }] = await Promise.all([readyFor(shot), loadProbing()]);
    return unwrap(await inShot(renderer, shot, (evaluated) => probeInShot(renderer, evaluated, what, shot)));
  },
  async trace(node, vertex, shot) {
    const renderer = await readyFor(shot);
    return unwrap(
      await inShot(renderer, shot, (evaluated) => traceInShot(renderer, evaluated, node, vertex, shot)),
    );
  },
};
