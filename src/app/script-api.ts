import { buildReport, type Report } from '../explain/report';
import type { Trace } from '../explain/trace';
import { isFault, toPlain } from '../expression/value';
import { MAX_PICTURE_SIDE } from '../project/limits';
import type { Outcome } from '../project/outcome';
import type { Project } from '../project/types';
import { captureFrame } from '../render/capture';
import type { Renderer } from '../render/renderer';
import { linkToCurrent, openAsNew } from './documents';
import { liveEvaluator, refresh, repeatable, type Shot } from './evaluation';
import { loadImporter } from './file-actions';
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
  link(): Promise<string>;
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
  const renderer = await resultSurface.rendererWhenReady();
  refresh(renderer);
  return renderer;
}

async function report(): Promise<Report> {
  const { frame } = refresh(await resultSurface.rendererWhenReady());
  return structuredClone(buildReport(currentProject(), frame, store.getState().problems));
}

export const scriptApi: Clipspace = {
  report,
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
  project: () => structuredClone(currentProject()),
  link: async () => unwrap(await linkToCurrent()),
  evaluate(expression, node) {
    const evaluator = liveEvaluator(0);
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
    return captureFrame(renderer, repeatable(shot).frame, shot);
  },
  async trace(node, vertex, shot) {
    const renderer = await readyFor(shot);
    return unwrap(await traceInShot(renderer, repeatable(shot), node, vertex, shot));
  },
};
