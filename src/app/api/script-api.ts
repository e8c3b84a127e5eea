import type { Verdict } from '../../explain/goal';
import { buildReport, type Report } from '../../explain/report';
import type { Trace } from '../../explain/trace';
import type { Problem } from '../../project/problem';
import type { Project } from '../../project/types';
import { withAssetData } from '../../storage/asset-store';
import { openAsNew } from '../documents/documents';
import { inShot, type Shot } from '../drawing/shots';
import { applyFix, checked } from '../inspecting/checks';
import { loadProbing } from '../inspecting/probe-loop';
import type { ProbeRequest } from '../inspecting/probing';
import { traceInShot } from '../inspecting/tracing';
import { currentProject, store } from '../state/store';
import { judgeOpenProject } from '../teaching/exercises';
import { loadImporter } from '../transfer/file-actions';
import { linkToCurrent } from '../transfer/sharing';
import { capture, evaluate, readyFor, unwrap } from './picture-api';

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
  /** The students' link, and the code that stands for it. */
  goLive(): Promise<{ link: string; code: string }>;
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
  goLive: async () => unwrap(await (await import('../class/hosting')).goLive()),
  evaluate,
  capture,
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
