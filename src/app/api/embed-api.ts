import { serialQueue } from '../../base/scheduling';
import { entry, isDictionary, type Dictionary } from '../../project/dictionary';
import { success, type Outcome } from '../../project/outcome';
import { isSlider, setSliders } from '../../project/variable-edits';
import { showPlainly } from '../documents/opening';
import { readProject } from '../documents/reading';
import type { Shot } from '../drawing/shots';
import { setPlaying, setTime } from '../state/clock';
import { edit } from '../state/editing';
import { currentProject } from '../state/store';
import { portableProject } from '../transfer/project-file';
import { linkToCurrent } from '../transfer/sharing';
import { capture, evaluate, unwrap } from './picture-api';

// What the page around an embed can ask of it, by `postMessage`. All of it is about the one project that is shown.

/** Shows a project with nothing over its picture. */
export async function showEmbedded(input: Outcome<unknown>): Promise<Outcome<unknown>> {
  const read = await readProject(input);
  if (read.ok) showPlainly(read.value);
  return read;
}

function number(value: unknown, what: string): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw new Error(`${what} is a number.`);
  return value;
}

const METHODS: Readonly<Dictionary<(...args: unknown[]) => unknown>> = {
  open: async (project) => void unwrap(await showEmbedded(success(project))),
  project: portableProject,
  link: async () => unwrap(await linkToCurrent()),
  play: () => setPlaying(true),
  pause: () => setPlaying(false),
  seek: (time) => setTime(number(time, 'The time')),
  setVariable(name, value) {
    if (!isSlider(currentProject(), String(name)))
      throw new Error(`The project has no slider named “${String(name)}”.`);
    edit(setSliders(new Map([[String(name), number(value, 'A slider’s value')]])), 'message');
  },
  evaluate: (expression, node) => evaluate(String(expression), typeof node === 'string' ? node : undefined),
  capture: (shot) => capture({ ...(shot as Shot) }),
};

const send = (message: object, origin: string): void =>
  parent.postMessage({ type: 'clipspace', ...message }, origin);

async function answer({ id, method, args }: Dictionary<unknown>, origin: string): Promise<void> {
  try {
    const run = entry(METHODS, String(method));
    if (!run)
      throw new Error(
        `There is no method “${String(method)}”. There are: ${Object.keys(METHODS).join(', ')}.`,
      );
    send({ id, result: await run(...(Array.isArray(args) ? (args as unknown[]) : [])) }, origin);
  } catch (error) {
    send({ id, error: (error as Error).message }, origin);
  }
}

/** Messages that come before `opened` has settled wait for it, and are answered in order. */
export function listenToParent(opened: Promise<unknown>): void {
  if (parent === window) return;
  const inTurn = serialQueue();
  void inTurn(() => opened.then(() => send({ event: 'ready' }, '*')));
  window.addEventListener('message', ({ source, origin, data }: MessageEvent<unknown>) => {
    // A page from a file, or in a sandbox, has no origin to address.
    if (source === parent && isDictionary(data) && data.type === 'clipspace' && 'method' in data)
      void inTurn(() => answer(data, /^https?:/.test(origin) ? origin : '*'));
  });
}
