/** A typed array that grows as numbers are pushed onto it. */
class GrowableArray<T extends Float32Array | Int32Array> {
  length = 0;
  data: T;

  constructor(private readonly Kind: new (length: number) => T) {
    this.data = new Kind(16);
  }

  get filled(): T {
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

export type Floats = GrowableArray<Float32Array>;
export type Integers = GrowableArray<Int32Array>;

export const floats = (): Floats => new GrowableArray<Float32Array>(Float32Array);
export const integers = (): Integers => new GrowableArray<Int32Array>(Int32Array);
