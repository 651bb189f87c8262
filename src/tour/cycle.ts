/**
 * A cycle through all vertices that reverses any stretch in time about the root of their number.
 *
 * The vertices lie in one array, which is cut into segments. The cycle reads the segments in an order of their own,
 * each forwards or backwards. A reversal cuts at its two ends and turns the segments between them, without moving a
 * vertex. Once there are too many segments, the array is written afresh.
 */
export class Cycle {
  readonly size: number;
  /** Place to vertex, and vertex to its place and its segment. */
  private vertices: Int32Array;
  private spare: Int32Array;
  private readonly places: Int32Array;
  private readonly segmentOf: Int32Array;
  /** Segment to the places where the cycle enters and leaves it, to 1 or -1 for the way between, and to its rank. */
  private readonly entries: Int32Array;
  private readonly exits: Int32Array;
  private readonly ways: Int32Array;
  private readonly ranks: Int32Array;
  /** Rank to segment. */
  private readonly ranked: Int32Array;
  private count: number = 0;
  private readonly segmentLength: number;

  constructor(order: ArrayLike<number>) {
    this.size = order.length;
    this.segmentLength = Math.max(32, Math.ceil(2 * Math.sqrt(this.size)));
    const room = 4 * Math.ceil(this.size / this.segmentLength) + 16;
    this.vertices = Int32Array.from(order);
    this.spare = new Int32Array(this.size);
    this.places = new Int32Array(this.size);
    this.segmentOf = new Int32Array(this.size);
    this.entries = new Int32Array(room);
    this.exits = new Int32Array(room);
    this.ways = new Int32Array(room);
    this.ranks = new Int32Array(room);
    this.ranked = new Int32Array(room);
    this.cutEvenly();
  }

  next(vertex: number): number {
    const segment = this.segmentOf[vertex];
    const place = this.places[vertex];
    if (place !== this.exits[segment]) return this.vertices[place + this.ways[segment]];
    const rank = this.ranks[segment] + 1;
    return this.vertices[this.entries[this.ranked[rank === this.count ? 0 : rank]]];
  }

  previous(vertex: number): number {
    const segment = this.segmentOf[vertex];
    const place = this.places[vertex];
    if (place !== this.entries[segment]) return this.vertices[place - this.ways[segment]];
    return this.vertices[this.exits[this.ranked[(this.ranks[segment] || this.count) - 1]]];
  }

  /** Rises along the cycle, but for one drop. */
  sequence(vertex: number): number {
    const segment = this.segmentOf[vertex];
    return (
      this.ranks[segment] * this.segmentLength + (this.places[vertex] - this.entries[segment]) * this.ways[segment]
    );
  }

  /** Replaces the edges ab and cd by ac and bd. Along the cycle, b must follow a as d follows c, in either direction. */
  exchange(a: number, b: number, c: number, d: number): void {
    if (b === c || a === d) return;
    if (this.next(a) === b) this.reverse(b, c, d, a);
    else this.reverse(c, b, a, d);
  }

  toArray(): Int32Array {
    const order = new Int32Array(this.size);
    this.writeTo(order);
    return order;
  }

  /** Reverses the stretch from `first` to `last`, or else the rest, which runs from `after` to `before`. */
  private reverse(first: number, last: number, after: number, before: number): void {
    if (this.reverseInPlace(first, last) || this.reverseInPlace(after, before)) return;
    if (this.count + 2 > this.ranked.length) {
      this.writeTo(this.spare);
      [this.vertices, this.spare] = [this.spare, this.vertices];
      this.cutEvenly();
    }
    this.cutBefore(first);
    this.cutBefore(after);
    const { ranks, ranked, segmentOf, entries, exits, ways, count } = this;
    let left = ranks[segmentOf[first]];
    let length = (ranks[segmentOf[after]] - left + count) % count;
    if (2 * length > count) {
      left = ranks[segmentOf[after]];
      length = count - length;
    }
    for (let step = 0, rank = left; step < length; step++, rank = rank + 1 === count ? 0 : rank + 1) {
      const segment = ranked[rank];
      const entry = entries[segment];
      entries[segment] = exits[segment];
      exits[segment] = entry;
      ways[segment] = -ways[segment];
    }
    for (let right = (left + length - 1) % count; length > 1; length -= 2) {
      const segment = ranked[left];
      ranked[left] = ranked[right];
      ranked[right] = segment;
      ranks[ranked[left]] = left;
      ranks[segment] = right;
      left = left + 1 === count ? 0 : left + 1;
      right = (right || count) - 1;
    }
  }

  /** False unless the stretch lies inside one segment. */
  private reverseInPlace(first: number, last: number): boolean {
    const { vertices, places, segmentOf } = this;
    if (segmentOf[first] !== segmentOf[last] || (places[last] - places[first]) * this.ways[segmentOf[first]] < 0)
      return false;
    for (
      let low = Math.min(places[first], places[last]), high = places[first] + places[last] - low;
      low < high;
      low++, high--
    ) {
      const vertex = vertices[low];
      vertices[low] = vertices[high];
      vertices[high] = vertex;
      places[vertices[low]] = low;
      places[vertex] = high;
    }
    return true;
  }

  /** Makes the vertex the first of a segment. The shorter part becomes the new segment. */
  private cutBefore(vertex: number): void {
    const { entries, exits, ways, ranks, ranked, segmentOf } = this;
    const old = segmentOf[vertex];
    const place = this.places[vertex];
    if (place === entries[old]) return;
    const added = this.count++;
    const way = ways[old];
    const takesFront = (place - entries[old]) * way <= (exits[old] - place) * way;
    ways[added] = way;
    entries[added] = takesFront ? entries[old] : place;
    exits[added] = takesFront ? place - way : exits[old];
    if (takesFront) entries[old] = place;
    else exits[old] = place - way;
    for (let at = entries[added]; at !== exits[added] + way; at += way) segmentOf[this.vertices[at]] = added;
    const rank = ranks[old] + (takesFront ? 0 : 1);
    for (let at = added; at > rank; at--) {
      ranked[at] = ranked[at - 1];
      ranks[ranked[at]] = at;
    }
    ranked[rank] = added;
    ranks[added] = rank;
  }

  private writeTo(order: Int32Array): void {
    for (let rank = 0, written = 0; rank < this.count; rank++) {
      const segment = this.ranked[rank];
      const way = this.ways[segment];
      for (let at = this.entries[segment]; at !== this.exits[segment] + way; at += way)
        order[written++] = this.vertices[at];
    }
  }

  private cutEvenly(): void {
    const { size, segmentLength, vertices } = this;
    this.count = Math.ceil(size / segmentLength);
    for (let segment = 0; segment < this.count; segment++) {
      this.entries[segment] = segment * segmentLength;
      this.exits[segment] = Math.min(size, (segment + 1) * segmentLength) - 1;
      this.ways[segment] = 1;
      this.ranks[segment] = segment;
      this.ranked[segment] = segment;
      for (let place = this.entries[segment]; place <= this.exits[segment]; place++) {
        this.places[vertices[place]] = place;
        this.segmentOf[vertices[place]] = segment;
      }
    }
  }
}
