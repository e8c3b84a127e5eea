/** A rate limiter. `rate` has the tokens that are added each second, and the capacity. */
export class TokenBucket {
  private tokens: number;
  private updatedAt = performance.now();

  constructor(private readonly rate: readonly number[]) {
    this.tokens = rate[1];
  }

  get available(): number {
    const now = performance.now();
    this.tokens = Math.min(this.rate[1], this.tokens + (this.rate[0] * (now - this.updatedAt)) / 1000);
    this.updatedAt = now;
    return this.tokens;
  }

  /** Takes tokens and returns true, or returns false if there are too few. */
  spend(amount: number = 1): boolean {
    const isEnough = this.available >= amount;
    if (isEnough) this.tokens -= amount;
    return isEnough;
  }
}

/** One token bucket for each network address. */
export class TokenBuckets {
  private readonly buckets = new Map<string, TokenBucket>();

  constructor(private readonly rate: readonly number[]) {}

  of(address: string): TokenBucket {
    const bucket = this.buckets.get(address) ?? new TokenBucket(this.rate);
    this.buckets.set(address, bucket);
    return bucket;
  }

  /** Forgets the buckets that are full, since a new one would be the same. */
  sweep(): void {
    for (const [address, { available }] of this.buckets)
      if (available >= this.rate[1]) this.buckets.delete(address);
  }
}
