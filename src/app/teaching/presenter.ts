import { createStore } from 'zustand/vanilla';
import { serialQueue, type SerialQueue } from '../../base/scheduling';
import { clamp } from '../../math/scalar';
import { isEqual } from '../../project/equality';
import type { Project } from '../../project/types';
import { PER_TAB, type WebStorage } from '../../storage/web-storage';
import type { PresentedPanel, Presenting } from '../state/app-state';
import type { ReadOnlyStore } from '../state/read-only-store';
import type { Store } from '../state/store';

export const PRESENTED_PANELS: Readonly<Record<PresentedPanel, string>> = {
  vertex: 'Vertex shader',
  fragment: 'Fragment shader',
  picture: 'Picture',
  sliders: 'Sliders',
  inspector: 'Inspector',
};

/** The checkpoint that a lecture stands at. */
interface Step {
  document: object;
  /** The id of the checkpoint that was last shown. */
  id: string;
  label: string;
  /** The project as it was before the first step. */
  start: Project;
}

const CHOICES_KEY = 'presenting';
const IS_ON_KEY = `${PER_TAB}presenting`;
const FONT_SIZE = { least: 14, usual: 22, most: 44 };

const isPanel = (name: unknown): name is PresentedPanel => Object.hasOwn(PRESENTED_PANELS, String(name));

/** The projector layout: its panels and type size, holding compilation, and the place among the checkpoints. */
export class Presenter {
  private readonly state = createStore<{ step?: Step }>(() => ({}));
  readonly store: ReadOnlyStore<{ step?: Step }> = this.state;
  /** Steps take turns, so that quick presses of a clicker each count. */
  readonly steps: SerialQueue = serialQueue();

  constructor(
    private readonly appStore: Store,
    private readonly webStorage: WebStorage,
  ) {}

  /** Switches the layout on again after a reload. */
  resume(): void {
    if (this.webStorage.read(IS_ON_KEY)) this.toggle();
  }

  toggle(): void {
    const { appStore } = this;
    const isOn = !appStore.getState().presenting;
    this.webStorage.write(IS_ON_KEY, isOn ? '1' : null);
    appStore.setPresenting(isOn ? this.lastChoices() : undefined);
    if (isOn) return appStore.setNotes('hidden');
    appStore.holdCode(undefined);
    appStore.markLines([]);
    this.offerWayBack();
  }

  /** The last panel cannot be switched off. */
  togglePanel(panel: PresentedPanel): void {
    this.choose(({ panels }) => ({
      panels: !panels.includes(panel)
        ? [...panels, panel]
        : panels.length > 1
          ? panels.filter((other) => other !== panel)
          : panels,
    }));
  }

  growType(pixels: number): void {
    this.choose(({ fontSize }) => ({ fontSize: fontSize + pixels }));
  }

  /** Switches the holding of compilation. That shows only in the projector layout, so the layout comes on with it. */
  toggleHolding(): void {
    const { appStore } = this;
    if (!appStore.getState().presenting) this.toggle();
    appStore.holdCode(appStore.getState().heldCode ? undefined : appStore.project());
  }

  setStep(step: Step | undefined): void {
    this.state.setState({ step });
  }

  private lastChoices(): Presenting {
    const { panels, fontSize } = this.webStorage.readJson(CHOICES_KEY);
    const chosen = Array.isArray(panels) ? panels.filter(isPanel) : [];
    return {
      panels: chosen.length ? chosen : ['vertex', 'fragment', 'picture', 'sliders'],
      fontSize: clamp(Number(fontSize) || FONT_SIZE.usual, FONT_SIZE.least, FONT_SIZE.most),
    };
  }

  private choose(change: (presenting: Presenting) => Partial<Presenting>): void {
    const { presenting } = this.appStore.getState();
    if (!presenting) return;
    this.webStorage.write(CHOICES_KEY, JSON.stringify({ ...presenting, ...change(presenting) }));
    this.appStore.setPresenting(this.lastChoices());
  }

  /** Offers to restore the project as it was before stepping, which would otherwise leave it at a checkpoint unnoticed. */
  private offerWayBack(): void {
    const { appStore } = this;
    const { step } = this.state.getState();
    const { document } = appStore.getState();
    this.setStep(undefined);
    if (step?.document !== document || isEqual(step.start, appStore.project())) return;
    appStore.notify(`The project now stands at checkpoint ${step.label}.`, {
      label: 'Back to how it was',
      run: () => {
        if (appStore.getState().document === document) appStore.replaceProject(step.start);
        appStore.notify(undefined);
      },
    });
  }
}
