import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { addNode, deleteNode } from '../../src/app/actions/node-actions';
import { HangGuard } from '../../src/app/drawing/hang-guard';
import { Clock } from '../../src/app/state/clock';
import { createCoreStore } from '../../src/app/state/core-store';
import { withEdits } from '../../src/app/state/store';
import { setTitle } from '../../src/project/edits';
import { setShader } from '../../src/project/program-edits';
import { createStorage } from '../../src/storage/browser-storage';
import { WebStorage } from '../../src/storage/web-storage';
import { open } from './projects';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const OPENED = { document: { key: '' }, hungLastTime: false, saveStatus: 'untouched' };

function storeWith(fields = {}) {
  const store = withEdits(createCoreStore());
  store.openProject(open({ title: 'Start', scene: [{ name: 'A', mesh: 'cube' }], ...fields }), OPENED);
  return store;
}

const titlesUndone = (store) =>
  store.getState().history.past.map(() => (store.undo(), store.project().title));

test('two stores share nothing, and neither can be set from outside', () => {
  const [first, second] = [storeWith(), storeWith()];
  first.setDragging(true);
  first.edit(setTitle('Changed'));
  expect([second.project().title, second.isDragging()]).toEqual(['Start', false]);
  expect(first).not.toHaveProperty('setState');
});

test('typing in one field is one undo step until a pause, and a drag is one however slow', () => {
  const store = storeWith();
  const type = (title, pause) => (vi.advanceTimersByTime(pause), store.edit(setTitle(title), 'title'));
  type('a', 0);
  type('ab', 999);
  type('abc', 1000);
  store.setDragging(true);
  type('drag', 0);
  type('drag on', 5000);
  expect(titlesUndone(store)).toEqual(['abc', 'ab', 'Start']);
});

test('any edits are undone to the start, and redone to the end', () =>
  fc.assert(
    fc.property(fc.array(fc.constantFrom('add', 'delete', 'title'), { maxLength: 12 }), (edits) => {
      const store = storeWith();
      const start = store.project();
      for (const [i, kind] of edits.entries()) {
        if (kind === 'add') addNode(store, 'sphere');
        else if (kind === 'title') store.edit(setTitle(`Title ${i}`));
        else if (store.selectedInstance()) deleteNode(store, store.selectedInstance());
      }
      const end = store.project();
      edits.forEach(store.undo);
      expect(store.project()).toBe(start);
      expect([undefined, 'A']).toContain(store.getState().selection);
      edits.forEach(store.redo);
      expect(store.project()).toBe(end);
    }),
  ));

test('held code is drawn until it is compiled, while other edits show at once', () => {
  const store = storeWith({ programs: { main: { fragment: 'old' } } });
  const drawn = () => [store.drawnProject().programs.main.fragment, store.drawnProject().title];
  store.holdCode(store.project());
  store.edit(setShader('main', 'fragment', 'new'));
  store.edit(setTitle('Changed'));
  expect(drawn()).toEqual(['old', 'Changed']);
  store.compileHeld();
  expect(drawn()).toEqual(['new', 'Changed']);
});

test('a compile status that equals the last one tells no listener', () => {
  const store = storeWith();
  const listener = vi.fn();
  store.subscribe(listener);
  for (const name of ['main', 'main', 'other']) store.setCompileStatus({ stalePrograms: [name] });
  expect(listener).toHaveBeenCalledTimes(2);
});

test('the clock runs only while it plays and is in sight', () => {
  const clock = new Clock(storeWith());
  const after = (change) => (change(), vi.advanceTimersByTime(1000), clock.time);
  expect([
    after(() => clock.seek(5, true)),
    after(() => clock.setOffScreen(true)),
    after(() => clock.setOffScreen(false)),
    after(() => clock.togglePlaying()),
  ]).toEqual([6, 6, 7, 7]);
});

test('only a frame that never ended, or that was slow and lost its context, counts as a hang', () => {
  const hangs = (time, end) => {
    const values = new Map();
    const localStorage = {
      getItem: (key) => values.get(key),
      setItem: (key, text) => values.set(key, text),
      removeItem: (key) => values.delete(key),
    };
    const guard = new HangGuard(new WebStorage({ localStorage }));
    guard.beginFrame('project', true);
    vi.advanceTimersByTime(time);
    end(guard);
    return new HangGuard(new WebStorage({ localStorage })).hungLastTime('project');
  };
  expect({
    killed: hangs(10, () => undefined),
    slow: hangs(2000, (guard) => guard.endFrame(false)),
    lost: hangs(10, (guard) => guard.endFrame(true)),
    slowAndLost: hangs(2000, (guard) => guard.endFrame(true)),
    left: hangs(10, (guard) => guard.leavePage()),
    leftWhileHung: hangs(2000, (guard) => guard.leavePage()),
  }).toEqual({ killed: true, slow: false, lost: false, slowAndLost: true, left: false, leftWhileHung: true });
});

test('a pending save keeps its assets when it is saved again before they have been read', () => {
  const { pendingSaves } = createStorage();
  const [kept, removed] = [new Blob(['kept']), new Blob(['removed'])];
  pendingSaves.hold(
    { writer: 'tab', contents: ['a', 'b'] },
    new Map([
      ['a', kept],
      ['b', removed],
    ]),
  );
  pendingSaves.hold({ writer: 'tab', contents: ['a'] }, new Map());
  expect(pendingSaves.blobOf('a')).toBe(kept);
  expect(pendingSaves.blobOf('b')).toBeUndefined();
});
