/** A list of numbers that grows, in a typed array. */
export class Series<Store extends Float64Array | Uint32Array> {
  private store: Store;
  private length = 0;

  constructor(private readonly kind: new (length: number) => Store) {
    this.store = new kind(64);
  }

  push(value: number): void {
    if (this.length === this.store.length) {
      // Room takes no real memory until it is used, but each outgrown store does until it is collected.
      const larger = new this.kind(this.length * (this.length < 1 << 20 ? 8 : 2));
      larger.set(this.store);
      this.store = larger;
    }
    this.store[this.length++] = value;
  }

  at(index: number): number {
    return this.store[index];
  }

  /** A view, good until the next `push`. */
  get values(): Store {
    return this.store.subarray(0, this.length) as Store;
  }
}
