import { Flight } from '../actions/flight';
import { Devices } from '../devices/devices';
import { Problems } from '../inspecting/problems';
import { withEdits, type Store } from '../state/store';
import { createCore, type Core } from './core';

/** All that it takes to show a project and to move its camera and sliders: enough for an embed and an exported page. */
export interface Viewer extends Core {
  store: Store;
  problems: Problems;
  devices: Devices;
  flight: Flight;
}

/** A viewer is returned as it is, since a picture has one set of devices. */
export function createViewer(core: Core | Viewer = createCore()): Viewer {
  if ('devices' in core) return core;
  const store = withEdits(core.store);
  return {
    ...core,
    problems: new Problems(core.store, core.preview.engine),
    store,
    devices: new Devices(core),
    flight: new Flight({ store, preview: core.preview }),
  };
}
