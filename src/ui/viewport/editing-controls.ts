import { deleteNode } from '../../app/actions/node-actions';
import { withSelection } from '../../app/actions/selection';
import type { App } from '../../app/assembly/app';
import { pickAt } from '../../app/inspecting/picking';
import type { Gizmo } from '../../project/types';
import { isScreenScene } from '../../scene/guess/default-scene';
import type { Controls } from './gestures';
import { viewingControls } from './viewing-controls';

const KEY_TOOLS: Readonly<Record<string, Gizmo | undefined>> = {
  q: 'none',
  w: 'move',
  e: 'rotate',
  r: 'scale',
};

/** Handles the keys for tools, the pin and the selection. Returns false for any other key. */
function pressEditingKey({ store, probes }: App, key: string): boolean {
  const gizmo = KEY_TOOLS[key];
  if (gizmo) store.setGizmo(gizmo);
  else if (key === 'p') probes.togglePin();
  else if (key === 'Escape' && store.getState().gizmo === 'fly') store.setGizmo('move');
  else if (key === 'Escape') store.select(undefined);
  else if (key === 'Delete') withSelection(store, (instance) => deleteNode(store, instance));
  else return false;
  return true;
}

/** Returns the controls of the app's Result, where a click selects a node or pins a pixel. */
export function resultControls(app: App): Controls {
  const { store, probes, resultView } = app;
  const viewing = viewingControls(app);
  return {
    ...viewing,
    pressKey: (key) => pressEditingKey(app, key),
    click(pointer, withAlt) {
      if (withAlt || probes.store.getState().isPinning) probes.pin(resultView.pixelAt(pointer));
      else if (!isScreenScene(store.project()) || store.getState().layout !== 'result')
        void pickAt(store, resultView.pickableAt(pointer), pointer);
    },
    hover(pointer, isHeld) {
      viewing.hover?.(pointer, isHeld);
      probes.hover(pointer && !isHeld ? resultView.pixelAt(pointer) : undefined);
    },
  };
}

export function spacesControls(app: App): Controls {
  const { store, spacesView } = app;
  return {
    surface: spacesView.surface,
    enter: () => spacesView.box,
    move: (move) => spacesView.moveCamera(move),
    frame: store.refitSpaces,
    pressKey: (key) => pressEditingKey(app, key),
    click: (pointer) => void pickAt(store, spacesView.pickable, pointer),
  };
}
