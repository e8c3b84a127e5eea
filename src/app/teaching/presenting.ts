import { clamp } from '../../math/scalar';
import { isEqual } from '../../project/equality';
import type { MarkedLine } from '../../project/marked-lines';
import { OF_TAB, readJsonNote, readNote, writeNote } from '../../storage/local-notes';
import { caretStore } from '../state/caret';
import { replaceProject } from '../state/editing';
import { currentProject, notify, store } from '../state/store';
import { stepStore } from './step-store';

// The projector layout, holding compilation, and highlighting lines.

export const PRESENTED_PANELS = {
  vertex: 'Vertex shader',
  fragment: 'Fragment shader',
  picture: 'Picture',
  sliders: 'Sliders',
  inspector: 'Inspector',
} as const;

export type PresentedPanel = keyof typeof PRESENTED_PANELS;

export interface Presenting {
  panels: readonly PresentedPanel[];
  /** Of the code, in pixels. */
  fontSize: number;
}

const CHOICES_NOTE = 'presenting';
const IS_ON_NOTE = `${OF_TAB}presenting`;
const FONT_SIZE = { least: 14, usual: 22, most: 44 };

const isPanel = (name: unknown): name is PresentedPanel => Object.hasOwn(PRESENTED_PANELS, String(name));

function lastChoices(): Presenting {
  const { panels, fontSize } = readJsonNote(CHOICES_NOTE);
  const chosen = Array.isArray(panels) ? panels.filter(isPanel) : [];
  return {
    panels: chosen.length ? chosen : ['vertex', 'fragment', 'picture', 'sliders'],
    fontSize: clamp(Number(fontSize) || FONT_SIZE.usual, FONT_SIZE.least, FONT_SIZE.most),
  };
}

export function togglePresenting(): void {
  const isOn = !store.getState().presenting;
  writeNote(IS_ON_NOTE, isOn ? '1' : null);
  store.setState(
    isOn
      ? { presenting: lastChoices(), notes: 'hidden' }
      : { presenting: undefined, heldCode: undefined, markedLines: [] },
  );
  if (!isOn) offerWayBack();
}

/** Stepping replaces the project, so a rehearsal would otherwise leave it at a checkpoint unnoticed. */
function offerWayBack(): void {
  const { step } = stepStore.getState();
  const { document } = store.getState();
  stepStore.setState({ step: undefined });
  if (step?.document !== document || isEqual(step.start, currentProject())) return;
  notify(`The project now stands at checkpoint ${step.label}.`, {
    label: 'Back to how it was',
    run: () => {
      if (store.getState().document === document) replaceProject(step.start);
      notify(undefined);
    },
  });
}

/** After a reload. */
export function resumePresenting(): void {
  if (readNote(IS_ON_NOTE)) togglePresenting();
}

function choose(change: (presenting: Presenting) => Partial<Presenting>): void {
  const { presenting } = store.getState();
  if (!presenting) return;
  writeNote(CHOICES_NOTE, JSON.stringify({ ...presenting, ...change(presenting) }));
  store.setState({ presenting: lastChoices() });
}

/** The last one stays. */
export function togglePanel(panel: PresentedPanel): void {
  choose(({ panels }) => ({
    panels: !panels.includes(panel)
      ? [...panels, panel]
      : panels.length > 1
        ? panels.filter((other) => other !== panel)
        : panels,
  }));
}

export const growType = (pixels: number): void => choose(({ fontSize }) => ({ fontSize: fontSize + pixels }));

/** It shows only in the projector layout, so that comes on with it. */
export function toggleHolding(): void {
  if (!store.getState().presenting) togglePresenting();
  store.setState(({ heldCode }) => ({ heldCode: heldCode ? undefined : currentProject() }));
}

/** Holding goes on, from the code as it is now. */
export const compileHeld = (): void =>
  store.setState(({ heldCode }) => ({ heldCode: heldCode && currentProject() }));

/** The selected lines, or the caret's. */
export function toggleHighlight(): void {
  const { own } = caretStore.getState();
  if (!own) return notify('Put the caret on a line first, or select some lines.');
  const [[first], [end, column]] = [own.from, own.to].sort((a, b) => a[0] - b[0]);
  const last = end > first && column === 1 ? end - 1 : end;
  const { markedLines } = store.getState();
  const others = markedLines.filter(
    ({ text, line, kind }) => kind !== 'highlighted' || text !== own.text || line < first || line > last,
  );
  const added = Array.from({ length: last - first + 1 }, (_, i): MarkedLine => ({
    text: own.text,
    line: first + i,
    kind: 'highlighted',
  }));
  store.setState({
    markedLines: markedLines.length - others.length === added.length ? others : [...others, ...added],
  });
}
