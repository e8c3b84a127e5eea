import { OutgoingMessage } from '@hocuspocus/server';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { applyUpdate, Doc, encodeStateAsUpdate } from 'yjs';
import { codeOf, idOf, newSecret, tidyCode } from '../../src/live/identity';
import { patched, patchFor, projectIn, projectParts, readParts, writeParts } from '../../src/live/parts';
import { classDocument, CLOSED, inboxDocument, PROTOCOL, ticket } from '../../src/live/protocol';
import { downloadAsset, roomWithCode, uploadAsset } from '../../src/live/requests';
import { movedMarks } from '../../src/project/marked-lines';
import { networkUrls } from '../../src/server/network';
import { readInvocation } from '../../src/server/options';
import { classroom, opening, until } from './classroom';
import { projects } from './generated-projects';
import { open } from './projects';

const said = (name, write) => write(new OutgoingMessage(name)).toUint8Array();

test('a student can neither write, nor speak to the class, nor read the inbox', async () => {
  const { room, host, page, raw } = await classroom();
  const watcher = page('student');
  const forged = new Doc();
  writeParts(forged, new Map([['forged', 'yes']]));
  const name = classDocument(room);
  const tries = [
    said(name, (message) => message.createSyncMessage().writeUpdate(encodeStateAsUpdate(forged))),
    said(name, (message) => message.createSyncReplyMessage().writeUpdate(encodeStateAsUpdate(forged))),
    said(name, (message) => message.writeBroadcastStateless('{"kind":"forged"}')),
    said(name, (message) => message.writeQueryAwareness()),
    opening(inboxDocument(room)),
    opening(classDocument(idOf('another'))),
    Buffer.of(255, 255),
  ];
  for (const message of tries) {
    const { socket, closed } = await raw();
    socket.send(message);
    expect(await closed).toBe(CLOSED.refused);
  }
  const { socket } = await raw();
  const update = said(name, (message) =>
    message.createSyncMessage().writeUpdate(encodeStateAsUpdate(forged)),
  );
  // The same update, given as the answer to a sync.
  socket.send(Buffer.from(update).fill(1, name.length + 2, name.length + 3));
  socket.send(said(name, (message) => message.writeStateless('private')));
  await until(() => expect(host.news).toContainEqual(expect.objectContaining({ text: 'private' })));
  host.write('end');
  await until(() => expect(watcher.text).toBe('end'));
  expect([...readParts(watcher.connection.document).keys()]).toEqual(['text']);
  expect(JSON.stringify(watcher.news)).not.toMatch(/forged|private|students/);
});

test('only the secret makes an instructor, and a message is from whoever sent it', async () => {
  const { url, secret, room, host, page } = await classroom();
  expect(await page('host', 'guess', room).first).toEqual({ kind: 'lost' });
  expect(await page('host', room, room).first).toEqual({ kind: 'lost' });
  const student = page('student', 'mine');
  await student.first;
  student.connection.send(JSON.stringify({ kind: 'status', id: 'other', name: `\u202e${'x'.repeat(99)}` }));
  await until(() =>
    expect(host.news.at(-1).students).toEqual([
      { id: idOf('mine'), name: 'x'.repeat(40), isFollowing: false },
    ]),
  );
  const content = createHash('sha256').update('bytes').digest('hex');
  const put = (key, body) =>
    fetch(`${url}/asset?room=${room}&content=${content}`, {
      method: 'PUT',
      headers: { Authorization: `Bearer ${key}` },
      body,
    });
  expect([(await put('mine', 'bytes')).status, (await put(secret, 'other')).status]).toEqual([403, 400]);
  expect(await downloadAsset(url, room, content)).toBeUndefined();
  await uploadAsset(url, secret, content, new Blob(['bytes']));
  expect(String(Buffer.from(await downloadAsset(url, room, content)))).toBe('bytes');
});

test('a class of 300 behind one address gets in by its code, typing mistakes and all', async () => {
  const { url, room, page } = await classroom();
  const students = [];
  for (let i = 0; i < 300; i++) {
    expect((await roomWithCode(url, 'ZZZZZZ')).message).toContain('No class');
    students.push(page('student', newSecret(), (await roomWithCode(url, codeOf(room))).value));
  }
  await until(() => expect(students.filter(({ text }) => text === 'start')).toHaveLength(300));
});

test('an address that guesses too often learns nothing, and its links and other addresses still work', async () => {
  const { url, room, page } = await classroom({ wrongCodes: [0, 3] }, { trustsProxy: true });
  for (const guess of ['000000', '111111', '222222']) await roomWithCode(url, guess);
  expect((await roomWithCode(url, codeOf(room))).message).toContain('Too many wrong codes');
  expect(await page('student').first).toEqual({ kind: 'live' });
  const forwarded = await fetch(`${url}/room?code=${codeOf(room)}`, {
    headers: { 'X-Forwarded-For': '127.0.0.1, 127.0.0.2' },
  });
  expect(await forwarded.json()).toEqual({ room });
});

test('each limit refuses by name', async () => {
  const { url, secret, host, page, raw, room } = await classroom({
    viewers: 1,
    rooms: 2,
    studentMessage: 500,
    document: 5000,
    asset: 4,
  });
  const { socket, closed } = await raw();
  expect((await page('student').first).reason).toContain('limit of 1 students');
  socket.send(said(classDocument(room), (message) => message.writeStateless('x'.repeat(500))));
  expect(await closed).not.toBe(1000);
  expect(await page('host').first).toEqual({ kind: 'live' });
  expect((await page('host').first).reason).toContain('limit of 2 classes');
  expect((await uploadAsset(url, secret, 'a', new Blob(['12345']))).message).toContain('limit');
  for (const key of 'abc') host.connection.document.getMap('more').set(key, 'x'.repeat(2000));
  await until(() => expect(host.states.at(1)?.reason).toContain('larger than'));
});

test('a client that floods, and one that does not read, are dropped while the rest follow', async () => {
  const { relay, room, host, page, raw } = await classroom({ document: 2 ** 20 });
  const [watcher, flooder, deaf] = [page('student'), await raw(), await raw()];
  for (let i = 0; i < 200; i++)
    flooder.socket.send(said(classDocument(room), (message) => message.writeStateless('spam')));
  expect(await flooder.closed).toBe(CLOSED.refused);
  deaf.socket.pause();
  for (let round = 0; round < 100 && relay.rooms.get(room).viewers > 1; round++) {
    const text = String(round % 10).repeat(300_000);
    host.write(text);
    await until(() => expect(watcher.text === text).toBe(true));
  }
  expect([relay.rooms.get(room).viewers, watcher.states]).toEqual([1, [{ kind: 'live' }]]);
  expect(host.news.filter(({ text }) => text === 'spam').length).toBeLessThan(70);
});

test('a page that falls silent before it opens the class is not counted for ever', async () => {
  const { relay, url, room } = await classroom({ pong: 500 });
  const socket = new WebSocket(url, [PROTOCOL, ticket('student', room, newSecret())], { autoPong: false });
  await once(socket, 'open');
  expect(relay.rooms.get(room).viewers).toBe(1);
  await until(() => expect(relay.rooms.get(room).viewers).toBe(0));
});

test('a document that is still loaded when its room opens again counts towards the limit', async () => {
  const { relay, room, host } = await classroom({ document: 5000 });
  // Hocuspocus keeps a document for as long as anything is connected to it, and with Redis for a second longer.
  await relay.hocuspocus.openDirectConnection(classDocument(room));
  for (const key of 'abc') host.connection.document.getMap('more').set(key, 'x'.repeat(2000));
  await until(() => expect(host.states.filter(({ kind }) => kind === 'refused').length).toBeGreaterThan(1));
});

test('a room outlasts its instructor’s connection, until it has been idle too long', async () => {
  const { relay, host, page } = await classroom({ idle: 3000 });
  await until(() => expect(host.connection.isSettled).toBe(true));
  host.connection.close();
  const late = page('student');
  await until(() => expect(late.text).toBe('start'));
  await until(() => expect([relay.rooms.size, late.states.at(-1)]).toEqual([0, { kind: 'no-room' }]));
});

test('any run of projects arrives whole through a document’s updates, and by a patch', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(projects, { minLength: 2, maxLength: 3 }), async (run) => {
      const [near, far] = [new Doc(), new Doc()];
      near.on('update', (update) => applyUpdate(far, update));
      for (const project of run) {
        writeParts(near, projectParts(project));
        expect((await projectIn(readParts(far))).value).toEqual(project);
      }
      expect(
        (await projectIn(patched(readParts(far), patchFor(projectParts(run[0]), readParts(far))))).value,
      ).toEqual(run[0]);
    }),
    { numRuns: 40 },
  );
});

test('marks stay with their lines', () => {
  const state = (fragment) => open({ programs: { main: { fragment } } });
  const moved = (text) =>
    movedMarks([{ text: 'fragment main', line: 2 }], state('a\nb\nc'), state(text)).map(({ line }) => line);
  expect(['x\na\nb\nc', 'a\nx\nb\nc', 'a\nbx\nc', 'a\nb\nx\nc', 'b\nc', 'a\nc'].map(moved)).toEqual([
    [3],
    [3],
    [2],
    [2],
    [1],
    [],
  ]);
});

test('a code is read as people type it', () => {
  expect(tidyCode(' ab0-ol i')).toBe('AB0011');
});

test('--host alone listens everywhere, and students get the real network’s address first', () => {
  expect(readInvocation(['--host', '--port', '1'])).toMatchObject({ host: '0.0.0.0', port: 1 });
  const card = (address, internal = false) => [{ address, internal, family: 'IPv4' }];
  const cards = { lo: card('127.0.0.1', true), docker0: card('198.51.100.1'), wlan0: card('192.0.2.7') };
  expect(networkUrls('0.0.0.0', 80, cards)).toEqual(['http://192.0.2.7:80/', 'http://198.51.100.1:80/']);
  expect(networkUrls('127.0.0.1', 80, cards)).toEqual([]);
});
