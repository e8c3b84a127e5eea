import { Redis } from 'ioredis';
import { codeOf } from '../../live/identity';
import { DocumentSync } from './document-sync';

/** How many milliseconds Redis may take to connect, or to answer a command. */
const REDIS_TIMEOUT = 5000;

/** What several relays share through Redis: documents, students' messages, the list of rooms, and their assets. */
export class RedisBackplane {
  readonly extension: DocumentSync;
  private readonly redis: Redis;

  /** `lifetime` is how many milliseconds Redis keeps an entry that no relay renews. */
  constructor(
    url: string,
    private readonly lifetime: number,
  ) {
    let isDown = false;
    this.extension = new DocumentSync(url);
    // The client for pages' requests does not wait for Redis to come back, but fails at once.
    this.redis = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      connectTimeout: REDIS_TIMEOUT,
      commandTimeout: REDIS_TIMEOUT,
    });
    this.redis.on('ready', () => (isDown = false));
    this.redis.on('error', ({ message }) => {
      if (!isDown) console.error(`clipspace: Redis does not answer (${message}).`);
      isDown = true;
    });
  }

  /** Rejects if Redis is not there. */
  connect(): Promise<void> {
    return this.redis.connect();
  }

  async announce(room: string, contents: Iterable<string>): Promise<void> {
    const key = `clipspace:code:${codeOf(room)}`;
    const commands = this.redis.multi().sadd(key, room).pexpire(key, this.lifetime);
    for (const content of contents) commands.pexpire(`clipspace:asset:${room}:${content}`, this.lifetime);
    await commands.exec().catch(() => undefined);
  }

  roomsWith(code: string): Promise<string[]> {
    return this.redis.smembers(`clipspace:code:${code}`).catch(() => []);
  }

  /** Rejects if Redis is not there. */
  putAsset(room: string, content: string, bytes: Buffer): Promise<unknown> {
    return this.redis.set(`clipspace:asset:${room}:${content}`, bytes, 'PX', this.lifetime);
  }

  async getAsset(room: string, content: string): Promise<Buffer | undefined> {
    return (await this.redis.getBuffer(`clipspace:asset:${room}:${content}`).catch(() => null)) ?? undefined;
  }
}
