import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { ClassConnection } from '../../src/live/connection';
import { idOf, newSecret } from '../../src/live/identity';
import { readParts, writeParts } from '../../src/live/parts';
import { serve } from '../browser/files';
import { percentile, phong, report, VERTEX } from './measuring';

globalThis.WebSocket = WebSocket;

const [FOLLOWERS, RATE, SECONDS] = [500, 10, 30];

test('a class of 500', async () => {
  const server = await serve();
  const secret = newSecret();
  const [sentAt, delays, connections] = [[], [], []];
  const connect = (role, own, onDocument) =>
    new Promise((resolve) => {
      const connection = new ClassConnection(`${server.url}relay`, role, idOf(secret), own, {
        onState: () => undefined,
        onNews: () => undefined,
        onDocument: (document) => (onDocument(document), resolve(connection)),
      });
      connections.push(connection);
    });
  try {
    const host = await connect('host', secret, () => undefined);
    let text = phong();
    const write = (edit) =>
      writeParts(
        host.document,
        new Map([
          ['vertex', VERTEX],
          ['fragment', text],
          ['caret', String(edit)],
        ]),
      );
    write(-1);
    const follow = async (_, i) => {
      let seen = -1;
      const follower = await connect('student', newSecret(), (document) => {
        while (seen < Number(document.getMap('parts').get('caret')?.toString()))
          delays.push(performance.now() - sentAt[++seen]);
      });
      follower.send(JSON.stringify({ kind: 'status', name: `Follower ${i}`, isFollowing: true }));
    };
    await Promise.all(Array.from({ length: FOLLOWERS }, follow));
    let kilobytes = 0;
    const start = performance.now();
    for (let edit = 0; edit < RATE * SECONDS; edit++) {
      await sleep(start + (1000 * edit) / RATE - performance.now());
      const at = 400 + ((edit * 7) % 300);
      text =
        text.slice(0, at) + (edit % 5 ? String(edit % 10) : '') + text.slice(at + Number(edit % 5 === 0));
      sentAt.push(performance.now());
      write(edit);
      if (edit % 50 === 49)
        setTimeout(
          () =>
            (kilobytes = Math.max(
              kilobytes,
              Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])),
            )),
          80,
        );
    }
    await expect.poll(() => delays.length).toBe(FOLLOWERS * RATE * SECONDS);
    await sleep(200);
    report(
      '95th percentile of delay, 500 followers',
      percentile(delays, 0.95),
      'ms',
      100,
      `median ${percentile(delays, 0.5).toFixed(0)} ms, worst ${percentile(delays, 1).toFixed(0)} ms`,
    );
    report('The relay’s memory', kilobytes / 1000, 'MB', 300);
    report(
      'Followers whose final text differs',
      connections.filter(({ document }) => readParts(document).get('fragment') !== text).length,
      '',
      0,
    );
  } finally {
    for (const connection of connections) connection.close();
    await server.stop();
  }
});
