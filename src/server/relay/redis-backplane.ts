import { Redis as RedisExtension } from '@hocuspocus/extension-redis';
import type { onChangePayload } from '@hocuspocus/server';
import { Redis } from 'ioredis';
import { codeOf } from '../../live/identity';

/** No document is ever stored, so the lock that guards storing would be one more thing to fail. */
class Syncing extends RedisExtension {
  /** What was published while this relay was not listening is gone, so it compares its documents with the others' again. */
  catchUpOnReconnecting(): this {
    const compare = (): void => {
      for (const [documentName, document] of this.instance?.documents ?? [])
        void this.onChange({ documentName, document } as onChangePayload);
    };
    // The answer comes after those to its subscriptions.
    this.sub.on('ready', () => void this.sub.ping().then(compare, () => undefined));
    return this;
  }

  override onStoreDocument = (): Promise<void> => Promise.resolve();
  override afterStoreDocument = (): Promise<void> => Promise.resolve();
}

/** Milliseconds. */
const PATIENCE = 5000;

/** What several relays share through Redis: documents and letters, which rooms there are, and their assets. */
export class RedisBackplane {
  readonly extension: RedisExtension;
  private readonly redis: Redis;

  /** `lifetime` is how long Redis keeps what no relay renews. Milliseconds. */
  constructor(
    url: string,
    private readonly lifetime: number,
  ) {
    let isDown = false;
    const quiet = (redis: Redis): Redis => redis.on('error', () => undefined);
    // Syncing waits for Redis to come back, but a page's question gets an answer at once.
    this.extension = new Syncing({
      prefix: 'clipspace',
      createClient: () => quiet(new Redis(url, { maxRetriesPerRequest: null })),
    }).catchUpOnReconnecting();
    this.redis = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      connectTimeout: PATIENCE,
      commandTimeout: PATIENCE,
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
