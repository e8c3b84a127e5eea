import { serialQueue } from '../../base/scheduling';
import type { Shot } from '../../engine/frame-sequence';
import { entry, isDictionary, type Dictionary } from '../../project/dictionary';
import { success, type Outcome } from '../../project/outcome';
import { isSlider, setSliders } from '../../project/variable-edits';
import type { DocumentContext } from '../documents/context';
import { linkToCurrent } from '../documents/links';
import { showPlainly } from '../documents/opening';
import { portableProject } from '../documents/project-file';
import { readProject } from '../documents/reading';
import type { ContextKeeper } from '../drawing/context-keeper';
import type { Store } from '../state/store';
import { capture, evaluate, unwrap } from './picture-api';

// What the page around an embed can ask of it, by `postMessage`. All of it is about the one project that is shown.

interface EmbedContext extends DocumentContext {
  store: Store;
  keeper: ContextKeeper;
}

/** Shows a project with nothing over its picture. */
export async function showEmbedded(app: DocumentContext, input: Outcome<unknown>): Promise<Outcome<unknown>> {
  const read = await readProject(app.progress, input);
  if (read.ok) showPlainly(app, read.value);
  return read;
}

function number(value: unknown, what: string): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw new Error(`${what} is a number.`);
  return value;
}

const METHODS: Readonly<Dictionary<(app: EmbedContext, ...args: unknown[]) => unknown>> = {
  open: async (app, project) => void unwrap(await showEmbedded(app, success(project))),
  project: (app) => portableProject(app),
  link: async (app) => unwrap(await linkToCurrent(app)),
  play: ({ clock }) => clock.setPlaying(true),
  pause: ({ clock }) => clock.setPlaying(false),
  seek: ({ clock }, time) => clock.seek(number(time, 'The time')),
  setVariable({ store }, name, value) {
    if (!isSlider(store.project(), String(name)))
      throw new Error(`The project has no slider named “${String(name)}”.`);
    store.edit(setSliders(new Map([[String(name), number(value, 'A slider’s value')]])), 'message');
  },
  evaluate: (app, expression, node) =>
    evaluate(app, String(expression), typeof node === 'string' ? node : undefined),
  capture: (app, shot) => app.keeper.lend(() => capture(app, { ...(shot as Shot) })),
};

const send = (message: object, origin: string): void =>
  parent.postMessage({ type: 'clipspace', ...message }, origin);

async function answer(
  app: EmbedContext,
  { id, method, args }: Dictionary<unknown>,
  origin: string,
): Promise<void> {
  try {
    const run = entry(METHODS, String(method));
    if (!run)
      throw new Error(
        `There is no method “${String(method)}”. There are: ${Object.keys(METHODS).join(', ')}.`,
      );
    send({ id, result: await run(app, ...(Array.isArray(args) ? (args as unknown[]) : [])) }, origin);
  } catch (error) {
    send({ id, error: (error as Error).message }, origin);
  }
}

/** Messages that come before `opened` has settled wait for it, and are answered in order. */
export function listenToParent(app: EmbedContext, opened: Promise<unknown>): void {
  if (parent === window) return;
  const queue = serialQueue();
  void queue(() => opened.then(() => send({ event: 'ready' }, '*')));
  window.addEventListener('message', ({ source, origin, data }: MessageEvent<unknown>) => {
    // A page from a file, or in a sandbox, has no origin to address.
    if (source === parent && isDictionary(data) && data.type === 'clipspace' && 'method' in data)
      void queue(() => answer(app, data, /^https?:/.test(origin) ? origin : '*'));
  });
}
