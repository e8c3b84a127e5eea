/** A typed array that numbers can be added to. */
class Growing<T extends Float32Array | Int32Array> {
  length = 0;
  data: T;

  constructor(private readonly Kind: new (length: number) => T) {
    this.data = new Kind(16);
  }

  get whole(): T {
    return this.data.subarray(0, this.length) as T;
  }

  push(value: number): void {
    if (this.length === this.data.length) {
      const larger = new this.Kind(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    this.data[this.length++] = value;
  }
}

export type Floats = Growing<Float32Array>;
export type Integers = Growing<Int32Array>;

export const floats = (): Floats => new Growing<Float32Array>(Float32Array);
export const integers = (): Integers => new Growing<Int32Array>(Int32Array);
