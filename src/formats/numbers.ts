/** Numbers as people write them: decimal points or commas, groups of thousands, exponents and typographic minus signs. */
import { note, offer } from "../instance/advice.js";
import { checkChoice, InputError, quote } from "../instance/errors.js";

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

const LONGEST_NUMBER = 400;
const WITH_POINT = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const GROUPED_POINT = /^[+-]?[1-9]\d{0,2}([,'\u2019\s]\d{3})+(\.\d*)?$/;
const GROUPED_COMMA = /^[+-]?[1-9]\d{0,2}([.'\u2019\s]\d{3})+(,\d*)?$/;
/** One mark before exactly three digits: a fraction to some and thousands to others. */
const EITHER = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;

const OTHER_MARK: Record<DecimalMark, DecimalMark> = { point: "comma", comma: "point" };

const [ZERO, POINT, MINUS] = [48, 46, 45];
const MOST_EXACT_DIGITS = 15;

/** The common case, without a pattern: a few digits, perhaps with a sign and a point. One division rounds correctly. */
function plainNumber(text: string, mayHavePoint: boolean): number {
  const first = +(text.charCodeAt(0) === MINUS);
  let digits = 0;
  let divisor = 0;
  for (let at = first; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code < ZERO + 10) {
      digits = 10 * digits + (code - ZERO);
      divisor *= 10;
    } else if (code === POINT && mayHavePoint && divisor === 0 && at > first) divisor = 1;
    else return Number.NaN;
  }
  if (text.length - first - +(divisor > 0) > MOST_EXACT_DIGITS) return Number(text);
  return text.length === first ? Number.NaN : (first ? -digits : digits) / (divisor || 1);
}

/** Reads the numbers of one file, and gathers evidence on its decimal mark as it goes. */
export class NumberReader {
  /** The marks that some number has shown beyond doubt. */
  readonly seen: Record<DecimalMark, boolean> = { point: false, comma: false };
  /** Set where a point is as likely to group thousands, as in a file with semicolons. */
  distrustPoints: boolean = false;
  private readonly doubts: Partial<Record<DecimalMark, { text: string; line: number }>> = {};

  constructor(readonly mark: DecimalMark | undefined = undefined) {}

  /** A point is known to be the decimal mark. */
  get trustsPoints(): boolean {
    return this.seen.point && this.mark !== "comma";
  }

  /** NaN for what is not a number. */
  parse(written: string, line: number): number {
    if (written.length > LONGEST_NUMBER) return Number.NaN;
    const plain = plainNumber(written, this.trustsPoints);
    if (!Number.isNaN(plain)) return plain;
    if (/^[a-hj-z]/i.test(written)) return Number.NaN;
    const text = written.trim().replace(/[\u2212\u2013]/g, "-");
    const either = EITHER.exec(text);
    if (either) {
      const mark = either[1] === "." ? "point" : "comma";
      this.doubts[mark] ??= { text, line };
      return Number(text.replace(either[1], (this.mark ?? mark) === mark ? "." : ""));
    }
    if (WITH_POINT.test(text) || GROUPED_POINT.test(text)) {
      this.seen.point ||= /[.,]/.test(text);
      return Number(text.replace(/[,'\u2019\s]/g, ""));
    }
    if (WITH_COMMA.test(text) || GROUPED_COMMA.test(text)) {
      this.seen.comma = true;
      return Number(text.replace(/[.'\u2019\s]/g, "").replace(",", "."));
    }
    return /^\+?(inf|infinity|\u221e)$/i.test(text) ? Infinity : Number.NaN;
  }

  require(text: string, line: number): number {
    const value = this.parse(text, line);
    if (!Number.isNaN(value)) return value;
    throw new InputError("syntax", text.trim() === "" ? "a number is missing" : `${quote(text)} is not a number`, {
      line,
    });
  }

  /** The mark to read the file again with, if a doubtful number was read the wrong way. Throws if nothing tells. */
  correction(): DecimalMark | undefined {
    for (const mark of DECIMAL_MARKS) {
      const doubt = this.doubts[mark];
      if (this.mark || !doubt || this.seen[mark]) continue;
      if (this.seen[OTHER_MARK[mark]]) return OTHER_MARK[mark];
      if (mark === "point" && !this.distrustPoints) continue;
      throw new InputError(
        "ambiguous",
        note`${quote(doubt.text)} could be a fraction or thousands; name the decimal mark with ${offer({ decimal: "comma" })} or ${offer({ decimal: "point" })}`,
        { line: doubt.line },
      );
    }
    return undefined;
  }
}

/** Its evidence on the decimal mark is never asked for. */
const INDIFFERENT_READER = new NumberReader();

/** The value of a cell whose decimal mark does not matter, or NaN. */
export function roughNumber(cell: string = ""): number {
  return INDIFFERENT_READER.parse(cell, 0);
}

export function isNumber(cell: string = ""): boolean {
  return !Number.isNaN(roughNumber(cell));
}

/** Runs `read`, and runs it again if the whole file shows that some of its numbers were misread. */
export function withDecimalMark<Result>(mark: DecimalMark | undefined, read: (reader: NumberReader) => Result): Result {
  const reader = new NumberReader(mark && checkChoice("decimal", mark, DECIMAL_MARKS));
  const result = read(reader);
  const corrected = reader.correction();
  return corrected ? read(new NumberReader(corrected)) : result;
}
