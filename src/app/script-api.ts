import { buildReport, type Report } from '../explain/report';
import { isFault, toPlain } from '../expression/value';
import type { Outcome } from '../project/outcome';
import type { Project } from '../project/types';
import { captureFrame } from '../render/capture';
import { linkToCurrent, openAsNew } from './documents';
import { liveEvaluator, refresh, repeatableFrame } from './frame-loop';
import { currentProject, store } from './store';
import { rendererWhenReady } from './surface';

interface Clipspace {
  open(project: unknown): Promise<Report>;
  project(): Project;
  report(): Promise<Report>;
  evaluate(expression: string, node?: string): number | boolean | number[];
  capture(at: { width: number; height: number; time?: number }): Promise<ImageData>;
  link(): Promise<string>;
}

declare global {
  interface Window {
    clipspace?: Clipspace;
  }
}

const MAX_SHOT_SIDE = 8192;

function unwrap<T>(outcome: Outcome<T>): T {
  if (!outcome.ok) throw new Error(outcome.message);
  return outcome.value;
}

async function report(): Promise<Report> {
  const { frame } = refresh(await rendererWhenReady());
  return structuredClone(buildReport(currentProject(), frame, store.getState().problems));
}

export const scriptApi: Clipspace = {
  report,
  async open(project) {
    unwrap(await openAsNew(project));
    return report();
  },
  project: () => structuredClone(currentProject()),
  link: async () => unwrap(await linkToCurrent()),
  evaluate(expression, node) {
    const evaluator = liveEvaluator();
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
  async capture({ width, height, time = 0 }) {
    if (![width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= MAX_SHOT_SIDE)) {
      throw new Error(`A shot’s width and height are whole numbers from 1 to ${MAX_SHOT_SIDE}.`);
    }
    if (!Number.isFinite(time)) throw new Error('A shot’s time is a number of seconds.');
    const renderer = await rendererWhenReady();
    refresh(renderer);
    return captureFrame(renderer, repeatableFrame({ width, height, time, mouse: [width / 2, height / 2] }));
  },
};
