/** A growing list of integers in a typed array. */
export class IntList {
  items: Int32Array = new Int32Array(1024);
  length: number = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = item;
  }

  private grow(): void {
    const old = this.items;
    this.items = new Int32Array(2 * old.length);
    this.items.set(old);
  }
}
