import { Redis } from 'ioredis';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test, vi } from 'vitest';
import { RedisBackplane } from '../../src/server/relay/redis-backplane';
import { classroom, onStop, until } from './classroom';

/** A Redis of the test's own on loopback, which can be stopped and started again. */
async function redisServer() {
  const free = createServer();
  await once(free.listen(0, '127.0.0.1'), 'listening');
  const { port } = free.address();
  await once(free.close(), 'close');
  let child;
  const start = () => {
    child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']);
    return new Promise((ready, fail) => {
      child.on('error', () => fail(new Error('This test needs redis-server on PATH.')));
      child.stdout.on('data', (text) => String(text).includes('Ready to accept') && ready());
    });
  };
  const url = `redis://127.0.0.1:${port}`;
  const backplane = async () => {
    const made = new RedisBackplane(url, 60_000);
    await made.connect();
    onStop(() =>
      [made.redis, made.extension.pub, made.extension.sub].forEach((client) => client.disconnect()),
    );
    return made;
  };
  await start();
  onStop(() => child.kill('SIGKILL'));
  const errors = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onStop(() => errors.mockRestore());
  return { url, start, stop: () => child.kill('SIGKILL') && once(child, 'exit'), backplane, errors };
}

test('a relay whose commands Redis refuses says so once, and serves its own class', async () => {
  const { url, backplane, errors } = await redisServer();
  const admin = new Redis(url);
  await admin.acl('SETUSER', 'default', 'resetchannels');
  admin.disconnect();
  const { host, page } = await classroom({}, { backplane: await backplane() });
  const student = page('student');
  host.write('on');
  await until(() => expect(student.text).toBe('on'));
  await until(() => expect(errors.mock.calls).toEqual([[expect.stringMatching(/Redis refuses.*NOPERM/)]]));
});

test('while Redis is down a class can start, nothing piles up, and other relays catch up afterwards', async () => {
  const { backplane, start, stop } = await redisServer();
  const [north, south] = [await backplane(), await backplane()];
  await stop();
  await until(() => expect(north.extension.pub.status).not.toBe('ready'));
  const { host, page, room } = await classroom({}, { backplane: north });
  const near = page('student');
  await until(() => expect(near.text).toBe('start'));
  near.connection.send('work');
  await until(() => expect(host.news).toContainEqual(expect.objectContaining({ text: 'work' })));
  expect(north.extension.pub.offlineQueue).toHaveLength(0);
  const other = await classroom({}, { backplane: south });
  await start();
  const far = other.page('student', 'far', room);
  await until(() => expect(far.text).toBe('start'));
}, 30_000);
