/**
 * One end of an exchange of cuts between two threads. Their messages list mostly the same cuts over and over, and copying
 * those, and then tabulating them again, would cost a third of the work. So a cut travels once, and after that only its
 * number. Both ends see the same messages in the same order, and so forget the same cuts.
 */
export class CutCodec<Item> {
  private readonly ids: Map<unknown, number> = new Map();
  private readonly known: Map<number, { readonly item: Item; listedAt: number }> = new Map();
  private nextId: number = 0;
  private messages: number = 0;

  /** A cut is forgotten once `memory` messages have not listed it. Items with the same key are the same cut. */
  constructor(
    private readonly memory: number,
    private readonly keyOf: (item: Item) => unknown = (item) => item,
  ) {}

  /** If it is new, its parts must travel with its number. */
  send(item: Item): { id: number; isNew: boolean } {
    const id = this.ids.get(this.keyOf(item)) ?? this.nextId;
    const isNew = id === this.nextId;
    this.receive(id, () => item);
    return { id, isNew };
  }

  /** `fromParts` is called if it is new. */
  receive(id: number, fromParts?: () => Item): Item {
    if (id === this.nextId && fromParts) {
      const item = fromParts();
      this.ids.set(this.keyOf(item), id);
      this.known.set(this.nextId++, { item, listedAt: 0 });
    }
    const entry = this.known.get(id);
    if (!entry) throw new Error("two threads disagree about their cuts");
    entry.listedAt = this.messages;
    return entry.item;
  }

  endMessage(): void {
    this.messages++;
    for (const [id, { item, listedAt }] of this.known) {
      if (this.messages - listedAt <= this.memory) continue;
      this.known.delete(id);
      this.ids.delete(this.keyOf(item));
    }
  }
}
