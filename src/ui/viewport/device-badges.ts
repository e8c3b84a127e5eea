import type { Viewer } from '../../app/assembly/viewer';
import { element } from './element';
import { takenKeys, touchKey } from './touch-keys';
import './device-badges.css';

// What the picture says about keys, sound and the microphone. It does not use React, since embeds show it too.

/** Fills an element with the badges, and keeps them up to date. */
export function showDeviceBadges(viewer: Viewer, host: HTMLElement, signal: AbortSignal): void {
  const { store, devices, flight } = viewer;
  const [hint, keys] = [element('p', { className: 'key-hint' }), element('div', { className: 'touch-keys' })];
  const mute = element('button', {
    onclick: () => devices.setAudible(devices.status.getState().sound !== 'on'),
  });
  const listen = element('button', {
    onclick: () =>
      devices.status.getState().microphone === 'on'
        ? devices.stopMicrophone()
        : void devices.startMicrophone(),
  });
  const [soundText, microphoneText] = [element('span', {}), element('span', {})];
  const badges = {
    sound: element('p', {}, soundText, ' ', mute),
    microphone: element('p', {}, microphoneText, ' ', listen),
  };
  let shown: { codes: string; holding: AbortController } | undefined;
  const showKeys = (): void => {
    const codes = takenKeys(viewer);
    if (codes.join() === shown?.codes) return;
    shown?.holding.abort();
    const holding = new AbortController();
    shown = { codes: codes.join(), holding };
    keys.replaceChildren(...codes.map((code) => touchKey(viewer, code, holding.signal)));
  };
  const show = (): void => {
    const { sound, microphone } = devices.status.getState();
    hint.hidden = !flight.isOn && !devices.readsKeys;
    hint.textContent = flight.isOn
      ? 'Click the picture, then fly with W A S D, Q and E. Drag to look.'
      : 'Click the picture to use the keys.';
    badges.sound.hidden = sound === 'unused';
    soundText.textContent = sound === 'on' ? 'The sound is on.' : 'The sound is muted.';
    mute.textContent = sound === 'on' ? 'Mute' : 'Unmute';
    badges.microphone.hidden = microphone === 'unused';
    microphoneText.textContent =
      microphone === 'on' ? 'The microphone is on.' : 'This project reads the microphone.';
    listen.textContent = microphone === 'on' ? 'Turn it off' : 'Turn it on';
    showKeys();
  };
  const subscriptions = [
    devices.status.subscribe(show),
    store.subscribe(({ gizmo, layout, history: { present } }, before) => {
      const { programs, scene } = before.history.present;
      const isSame = programs === present.programs && scene === present.scene;
      if (gizmo !== before.gizmo || layout !== before.layout || !isSame) show();
    }),
  ];
  signal.addEventListener('abort', () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    shown?.holding.abort();
  });
  host.className = 'device-badges';
  host.replaceChildren(hint, badges.sound, badges.microphone, keys);
  show();
}
