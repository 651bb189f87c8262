/**
 * The wire form of `onetree serve`, which docs/serve.md defines. A message is one line of JSON, and then as many bytes as
 * its field `bytes` says. Those hold the arrays that the JSON points to.
 */
import { InputError, quote } from "../../instance/errors.js";

export const PROTOCOL = 1;

export type Fields = Record<string, unknown>;

export interface Message {
  readonly fields: Fields;
  readonly payload: Uint8Array;
  /** Why it is refused. It then has no fields but its id. */
  readonly fault?: string;
}

const ARRAYS = { float64: Float64Array, int32: Int32Array, uint8: Uint8Array };
const LONGEST_LINE = 2 ** 28;
const LARGEST_PAYLOAD = 2 ** 31 - 1;
const NEWLINE = 10;
const DEEPEST = 200;

/** Rows of equal length, which travel as one array. */
export class Table {
  constructor(
    readonly numbers: Float64Array | Int32Array,
    readonly width: number,
  ) {}
}

export function encode(fields: Fields): Uint8Array {
  const parts: Uint8Array[] = [];
  let bytes = 0;
  const text = JSON.stringify(fields, (_, value: unknown) => {
    if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
    const numbers = value instanceof Table ? value.numbers : value;
    if (!(numbers instanceof Float64Array || numbers instanceof Int32Array || numbers instanceof Uint8Array))
      return value;
    const $array = numbers instanceof Float64Array ? "float64" : numbers instanceof Int32Array ? "int32" : "uint8";
    const shape = value instanceof Table ? [numbers.length / value.width, value.width] : [numbers.length];
    parts.push(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength));
    bytes += numbers.byteLength;
    return { $array, shape, offset: bytes - numbers.byteLength };
  });
  const line = Buffer.from(`${bytes > 0 ? `${text.slice(0, -1)},"bytes":${bytes}}` : text}\n`);
  const whole = new Uint8Array(line.length + bytes);
  [line, ...parts].reduce((at, part) => {
    whole.set(part, at);
    return at + part.length;
  }, 0);
  return whole;
}

function arrayAt({ $array, shape, offset }: Fields, payload: Uint8Array): unknown {
  const kind = Object.hasOwn(ARRAYS, String($array)) ? ARRAYS[$array as keyof typeof ARRAYS] : undefined;
  const sizes = [offset, ...(Array.isArray(shape) ? shape : [])] as number[];
  const [start, height, width] = sizes;
  const end = start + height * (width ?? 1) * (kind?.BYTES_PER_ELEMENT ?? 0);
  if (
    !kind ||
    sizes.length > 3 ||
    !sizes.every((size) => Number.isInteger(size) && size >= 0) ||
    !(end <= payload.length) ||
    (width === 0 && height > 0)
  )
    throw new InputError(
      "syntax",
      "an array needs a known type, a shape of one or two sizes, and an offset within the bytes",
    );
  const numbers = new kind(payload.slice(start, end).buffer);
  return width === undefined
    ? numbers
    : Array.from({ length: height }, (_, row) => numbers.subarray(row * width, (row + 1) * width));
}

/** With its arrays and infinite numbers in place. An array of two axes becomes a list of rows, and null is left out. */
export function decode(value: unknown, payload: Uint8Array): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => decode(each, payload));
  if ("$number" in value) return Number(value.$number);
  if ("$array" in value) return arrayAt(value as Fields, payload);
  const entries = Object.entries(value).filter(([, each]) => each !== null);
  return Object.fromEntries(entries.map(([key, each]) => [key, decode(each, payload)]));
}

function parseLine(line: string): Fields {
  let fields: Fields;
  try {
    fields = JSON.parse(line);
  } catch {
    throw new InputError("syntax", `${quote(line)} is not JSON`);
  }
  if (typeof fields !== "object" || fields === null || Array.isArray(fields))
    throw new InputError("syntax", "a request must be a JSON object");
  const { bytes = 0 } = fields;
  if (Number.isInteger(bytes) && (bytes as number) >= 0 && (bytes as number) <= LARGEST_PAYLOAD) return fields;
  throw new InputError("limit", "bytes must be a whole number below 2^31");
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner));
}

/** Whatever walks or copies a message may then call itself without overflowing the stack. */
function messageOf(fields: Fields): Message {
  const payload = new Uint8Array((fields.bytes as number) ?? 0);
  if (!isDeeperThan(DEEPEST, fields)) return { fields, payload };
  const id = isDeeperThan(DEEPEST - 1, fields.id) ? null : fields.id;
  const op = fields.op === "answer" ? fields.op : undefined;
  return { fields: { id, op }, payload, fault: `the request is nested deeper than the limit of ${DEEPEST} levels` };
}

/** Returns the function that takes the input, piece by piece. A line that cannot be read is passed over. */
export function messageReader(
  take: (message: Message) => void,
  refuse: (error: InputError) => void,
): (piece: Buffer) => void {
  let [line, lineLength] = [[] as Buffer[], 0];
  let open: Message | undefined;
  let filled = 0;
  const endLine = (): void => {
    const [text, isTooLong] = [Buffer.concat(line).toString().trim(), lineLength > LONGEST_LINE];
    [line, lineLength, filled] = [[], 0, 0];
    try {
      if (isTooLong) throw new InputError("limit", "a line is over the limit of 256 MiB; send large arrays as bytes");
      const fields = text === "" ? undefined : parseLine(text);
      open = fields && messageOf(fields);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuse(error);
    }
  };
  return (piece) => {
    for (let at = 0; at < piece.length || (open && filled === open.payload.length); ) {
      if (open) {
        const copied = piece.copy(open.payload, filled, at);
        [at, filled] = [at + copied, filled + copied];
        if (filled < open.payload.length) return;
        take(open);
        open = undefined;
        continue;
      }
      const found = piece.indexOf(NEWLINE, at);
      const end = found < 0 ? piece.length : found;
      lineLength += end - at;
      if (lineLength <= LONGEST_LINE) line.push(piece.subarray(at, end));
      at = end + 1;
      if (found >= 0) endLine();
    }
  };
}

export function errorFields(error: unknown): Fields {
  if (error instanceof InputError)
    return {
      code: error.code,
      message: error.message,
      file: error.file,
      line: error.line,
      ...(error.advice.length > 0 && { advice: error.advice }),
    };
  const { name, message = String(error), stack } = error as Error;
  return name === "MatroidError" ? { code: "value", message } : { code: "internal", message, stack };
}
