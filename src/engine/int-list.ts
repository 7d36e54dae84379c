/** A list of whole numbers that allocates only when it outgrows its room. */
export class IntList {
  items: Int32Array;
  length = 0;

  constructor(room = 8) {
    this.items = new Int32Array(room);
  }

  static of(values: Iterable<number>): IntList {
    const list = new IntList();
    for (const value of values) list.push(value);
    return list;
  }

  push(value: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = value;
  }

  clear(): void {
    this.length = 0;
  }

  copy(other: IntList): void {
    while (this.items.length < other.length) this.grow();
    for (let i = 0; i < other.length; i++) this.items[i] = other.items[i];
    this.length = other.length;
  }

  equals(other: IntList): boolean {
    if (this.length !== other.length) return false;
    for (let i = 0; i < this.length; i++) if (this.items[i] !== other.items[i]) return false;
    return true;
  }

  toArray(): number[] {
    return Array.from(this.items.subarray(0, this.length));
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.items.length + 4);
    larger.set(this.items);
    this.items = larger;
  }
}
