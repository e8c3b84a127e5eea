import { connect, createServer } from 'node:net';
import { serve } from './files';
import { apart, expect, project } from './playground';

/** Passes connections on to a port, until it is cut. Then nothing arrives and nothing closes, as when Wi-Fi goes. */
async function wire(port) {
  const sockets = new Set();
  let isCut = false;
  const server = createServer((near) => {
    if (isCut) return near.destroy();
    const far = connect(port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('data', (data) => isCut || to.write(data));
      from.on('error', () => undefined).on('close', () => to.destroy());
    }
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const hangUp = () => sockets.forEach((socket) => socket.destroy());
  return {
    port: server.address().port,
    cut: () => (isCut = true),
    mend: () => (hangUp(), (isCut = false)),
    stop: () => (hangUp(), server.close()),
  };
}

/** `relay` starts the clipspace command, and `wire` a connection that can be cut. Both end with the test. */
export const test = apart.extend({
  // eslint-disable-next-line no-empty-pattern
  stops: async ({}, use) => {
    const stops = [];
    await use(stops);
    for (const stop of stops) await stop();
  },
  relay: ({ stops }, use) =>
    use((...words) => serve(...words).then((server) => (stops.push(server.stop), server))),
  wire: ({ stops }, use) => use((port) => wire(port).then((made) => (stops.push(made.stop), made))),
});

export const SMALL = { viewport: { width: 900, height: 560 } };
export const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true };

/** Plain http, which is no secure context. */
export const onLan = ({ port }, fragment = 'preset=first-shader') => `http://class.test:${port}/#${fragment}`;

export const bar = (page) => page.getByRole('region', { name: 'Class', exact: true });
export const connection = (page) => bar(page).getByRole('status', { name: 'Connection' });
export const fragmentOf = async (page) => (await project(page)).programs.main.fragment;
export const goLive = async (page) => (await page.evaluate(() => window.clipspace.goLive())).link;

export async function expectSame(instructor, ...students) {
  for (const student of students)
    await expect(async () => expect(await project(student)).toEqual(await project(instructor))).toPass({
      timeout: 25_000,
    });
}
