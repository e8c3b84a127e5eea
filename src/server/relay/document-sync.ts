import { Redis as RedisExtension } from '@hocuspocus/extension-redis';
import type { afterLoadDocumentPayload, onChangePayload } from '@hocuspocus/server';
import { Redis } from 'ioredis';

/** Hocuspocus's Redis extension, changed so that a relay serves its own pages whatever happens to Redis. */
export class DocumentSync extends RedisExtension {
  private isRefused = false;

  constructor(url: string) {
    super({
      prefix: 'clipspace',
      // Subscriptions wait for Redis to come back.
      createClient: () => new Redis(url, { maxRetriesPerRequest: null }).on('error', () => undefined),
    });
    const { pub, sub } = this;
    const publish = pub.publish.bind(pub);
    // Hocuspocus does not catch a failure to publish, which would end the process. And while Redis is down, messages
    // would pile up with no limit. They are dropped: students repeat theirs, and documents catch up.
    pub.publish = (channel: string | Buffer, message: string | Buffer): Promise<number> =>
      pub.status === 'ready' ? publish(channel, message).catch(this.report) : Promise.resolve(0);
    // Redis answers this ping only after it has renewed the subscriptions.
    for (const client of [pub, sub])
      client.on('ready', () => void sub.ping().then(this.catchUp, this.report));
  }

  /** Does not wait for the subscription, so that a room can open while Redis is down. It syncs once subscribed. */
  override afterLoadDocument(payload: afterLoadDocumentPayload): Promise<void> {
    super.afterLoadDocument(payload).catch(this.report);
    return Promise.resolve();
  }

  // No document is ever stored, so the lock for storing would only be one more thing to fail.
  override onStoreDocument = (): Promise<void> => Promise.resolve();
  override afterStoreDocument = (): Promise<void> => Promise.resolve();

  /** Syncs every document with the other relays, since updates are lost while there is no connection. */
  private readonly catchUp = (): void => {
    this.isRefused = false;
    for (const [documentName, document] of this.instance?.documents ?? [])
      void this.onChange({ documentName, document } as onChangePayload);
  };

  /** Returns the number of relays that a failed command has reached. */
  private readonly report = ({ message }: Error): number => {
    if (!this.isRefused) console.error(`clipspace: Redis refuses to share classes (${message}).`);
    this.isRefused = true;
    return 0;
  };
}
