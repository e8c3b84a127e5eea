/** Something that may be spent at a steady rate, and saved up to a limit. */
export class TokenBucket {
  private saved: number;
  private at = performance.now();

  constructor(private readonly rate: readonly number[]) {
    this.saved = rate[1];
  }

  get left(): number {
    const now = performance.now();
    this.saved = Math.min(this.rate[1], this.saved + (this.rate[0] * (now - this.at)) / 1000);
    this.at = now;
    return this.saved;
  }

  /** Gives whether there was enough. */
  spend(amount: number = 1): boolean {
    const isEnough = this.left >= amount;
    if (isEnough) this.saved -= amount;
    return isEnough;
  }
}

/** One for each address. */
export class Allowances {
  private readonly all = new Map<string, TokenBucket>();

  constructor(private readonly rate: readonly number[]) {}

  of(address: string): TokenBucket {
    const allowance = this.all.get(address) ?? new TokenBucket(this.rate);
    this.all.set(address, allowance);
    return allowance;
  }

  /** Forgets those that are as good as new. */
  sweep(): void {
    for (const [address, { left }] of this.all) if (left >= this.rate[1]) this.all.delete(address);
  }
}
