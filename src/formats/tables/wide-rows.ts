/** A large matrix has millions of cells. Making a string of each takes most of the time, so its plain rows are read from their bytes. */
import type { RealList } from "../../matroid/basics/number-list.js";
import { realList } from "../../matroid/basics/number-list.js";
import type { WideRow } from "./table.js";

const [TAB, LINE_FEED, RETURN, BLANK, QUOTE, MINUS, POINT, ZERO] = new TextEncoder().encode('\t\n\r "-.0');
const FEWEST_BYTES = 1024;
const HEAD_CELLS = 3;
const MOST_EXACT_DIGITS = 15;

export interface WideLine extends Omit<WideRow, "head"> {
  /** Where its head ends, and where the next line starts. */
  readonly headEnd: number;
  readonly next: number;
}

export class WideLines {
  private readonly numbers: RealList = realList();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly delimiter: number,
  ) {}

  /** Undefined unless the line that starts here is long, and has nothing but plain numbers after its head. */
  read(start: number): WideLine | undefined {
    const { bytes, numbers } = this;
    const headEnd = this.headEnd(start);
    let [at, hasPoints] = [headEnd, false];
    for (numbers.length = 0; at >= 0 && this.isDelimiter(bytes[at]); ) {
      for (at++; bytes[at] === BLANK; ) at++;
      if (this.endsLine(at)) break;
      const sign = bytes[at] === MINUS ? -1 : 1;
      if (sign < 0) at++;
      const first = at;
      let [digits, divisor] = [0, 0];
      for (
        let byte = bytes[at];
        (byte >= ZERO && byte < ZERO + 10) || (byte === POINT && divisor === 0);
        byte = bytes[++at]
      ) {
        if (byte !== POINT) digits = 10 * digits + (byte - ZERO);
        divisor = byte === POINT ? 1 : 10 * divisor;
      }
      if (at === first || bytes[first] === POINT || at - first > MOST_EXACT_DIGITS) return undefined;
      hasPoints ||= divisor > 0;
      // One division rounds correctly.
      numbers.push((sign * digits) / (divisor || 1));
    }
    if (at - start < FEWEST_BYTES || numbers.length === 0 || !this.endsLine(at)) return undefined;
    const next = at + (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1);
    return { headEnd, next, numbers: numbers.view(), hasPoints };
  }

  private endsLine(at: number): boolean {
    return at >= this.bytes.length || this.bytes[at] === LINE_FEED || this.bytes[at] === RETURN;
  }

  private isDelimiter(byte: number): boolean {
    return byte === this.delimiter || (byte === TAB && this.delimiter === BLANK);
  }

  /** The delimiter after the first cells, or -1. */
  private headEnd(start: number): number {
    const { bytes } = this;
    for (let [at, cells, isQuoted] = [start, 0, false]; !this.endsLine(at); at++) {
      if (bytes[at] === QUOTE) isQuoted = !isQuoted;
      // The head must end in a cell that is not empty, as those are trimmed away.
      const endsCell = !isQuoted && this.isDelimiter(bytes[at]) && bytes[at - 1] >= ZERO && bytes[at - 1] < ZERO + 10;
      if (endsCell && ++cells === HEAD_CELLS) return at;
    }
    return -1;
  }
}
