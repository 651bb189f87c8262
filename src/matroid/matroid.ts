/** Receives exchanges: the base without `drop` and with `add` is a base again. */
export interface ExchangeSink {
  offer(drop: number, add: number): void;
}

/** Finds exchanges on one base at a time. It needs no weights, as its candidates arrive lightest first. */
export interface ExchangeSearch {
  /** Called whenever the base has changed. `inBase` holds 1 for each of its elements. */
  load(inBase: Uint8Array): void;
  /**
   * Offers each base element with the first of `entering[0..count)` that can replace it. Offering further
   * true exchanges does no harm.
   */
  search(entering: Int32Array, count: number, sink: ExchangeSink): void;
}

/** A matroid on the elements 0 to size - 1. The optional methods only add speed. */
export interface Matroid {
  readonly size: number;
  isIndependent(elements: readonly number[]): boolean;
  /** The base that takes, in the given order, every element that keeps it independent. */
  greedy?(order: Int32Array): number[];
  exchangeSearch?(): ExchangeSearch;
  /** Contracts the independent set that is marked with 1. The function then gives that matroid on some other elements, by position. */
  minor?(contracted: Uint8Array): (elements: Int32Array) => Matroid;
}

export function greedyElements(matroid: Matroid, order: Int32Array): number[] {
  if (matroid.greedy) return matroid.greedy(order);
  const base: number[] = [];
  for (const element of order) if (matroid.isIndependent([...base, element])) base.push(element);
  return base;
}

export function membersOf(flags: Uint8Array): number[] {
  const members: number[] = [];
  for (let element = 0; element < flags.length; element++) if (flags[element]) members.push(element);
  return members;
}

/** The matroid's own search, or else one that asks the independence test about pairs. */
export function exchangeSearchOf(matroid: Matroid): ExchangeSearch {
  if (matroid.exchangeSearch) return matroid.exchangeSearch();
  let base: number[] = [];
  return {
    load(inBase: Uint8Array): void {
      base = membersOf(inBase);
    },
    search(entering: Int32Array, count: number, sink: ExchangeSink): void {
      const candidates = entering.subarray(0, count);
      base.forEach((drop: number, position: number): void => {
        const add = candidates.find((element: number): boolean => matroid.isIndependent(base.with(position, element)));
        if (add !== undefined) sink.offer(drop, add);
      });
    },
  };
}
