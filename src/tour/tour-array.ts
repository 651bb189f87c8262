/** A tour that can reverse any stretch, and take its reversals back. */
export class TourArray {
  private readonly order: Int32Array;
  private readonly positions: Int32Array;
  /** 1 or -1: the direction in which `order` is read. */
  private direction: number = 1;
  /** The ends of each reversal since `commit`. */
  private readonly journal: number[] = [];

  constructor(cities: readonly number[]) {
    this.order = Int32Array.from(cities);
    this.positions = new Int32Array(cities.length);
    for (const [position, city] of cities.entries()) this.positions[city] = position;
  }

  /** The next city for `way` 1, and the previous for -1. */
  beside(city: number, way: number): number {
    const { order } = this;
    const position = this.positions[city] + way * this.direction;
    return order[position < 0 ? order.length - 1 : position === order.length ? 0 : position];
  }

  /** The number of steps forward from one city to another. */
  distance(from: number, to: number): number {
    const steps = (this.positions[to] - this.positions[from]) * this.direction;
    return steps < 0 ? steps + this.order.length : steps;
  }

  /** Reverses the stretch that runs forward from `first` to `last`. */
  reverse(first: number, last: number): void {
    this.journal.push(first, last);
    this.flip(first, last);
  }

  /** Exchanges the stretch from `first` to `middle` with the one that follows it and ends at `last`. */
  swapStretches(first: number, middle: number, last: number): void {
    const second = this.beside(middle, 1);
    this.reverse(first, last);
    this.reverse(last, second);
    this.reverse(middle, first);
  }

  get mark(): number {
    return this.journal.length;
  }

  undoTo(mark: number): void {
    const { journal } = this;
    while (journal.length > mark) this.flip(journal.pop() ?? 0, journal.pop() ?? 0);
  }

  commit(): void {
    this.journal.length = 0;
  }

  /** From city 0. */
  toArray(): number[] {
    const cities = [0];
    for (let city = this.beside(0, 1); city !== 0; city = this.beside(city, 1)) cities.push(city);
    return cities;
  }

  private flip(first: number, last: number): void {
    const { order, positions } = this;
    const size = order.length;
    let count = this.distance(first, last) + 1;
    let left = positions[this.direction > 0 ? first : last];
    if (2 * count > size) {
      // Reversing the rest and the reading direction gives the same tour for less work.
      left = (left + count) % size;
      count = size - count;
      this.direction = -this.direction;
    }
    for (let right = (left + count + size - 1) % size; count > 1; count -= 2) {
      const city = order[left];
      order[left] = order[right];
      order[right] = city;
      positions[order[left]] = left;
      positions[city] = right;
      left = left + 1 === size ? 0 : left + 1;
      right = right === 0 ? size - 1 : right - 1;
    }
  }
}
