import { type Advice, asNote, type Words } from "./advice.js";

/** What kind of fault an InputError reports. Programs may rely on these. */
export type InputErrorCode =
  | "empty"
  | "syntax"
  | "count"
  | "unsupported"
  | "ambiguous"
  | "asymmetric"
  | "limit"
  | "value"
  | "vertex"
  | "option"
  | "file";

export interface Place {
  file?: string;
  line?: number;
}

/** Input or options that cannot be used. The message is one line: the file, the line and the cause. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly reason: string;
  /** The options that the message names. */
  readonly advice: readonly Advice[];

  constructor(
    readonly code: InputErrorCode,
    cause: Words,
    place: Place = {},
  ) {
    const { text: reason, advice } = asNote(cause);
    const line = place.line === undefined ? undefined : `line ${place.line}`;
    super([place.file, line, reason].filter((part?: string): boolean => part !== undefined).join(": "));
    this.file = place.file;
    this.line = place.line;
    this.reason = reason;
    this.advice = advice;
  }

  /** The same error, with the parts of its place that were not known when it was raised. */
  at(place: Place): InputError {
    return new InputError(
      this.code,
      { text: this.reason, advice: this.advice },
      { file: this.file ?? place.file, line: this.line ?? place.line },
    );
  }
}

/** Runs `action` and adds the place to any InputError that it raises. */
export function withPlace<Result>(place: Place, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? error.at(place) : error;
  }
}

/** Undefined if the action raises an InputError. */
export function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A value from JSON may be nested too deeply to spell, or have a field that is called toString. */
function spell(value: unknown): string {
  try {
    return String(value);
  } catch {
    return "(a list or object)";
  }
}

/** Quotes a user's text in a message, cut to a readable length. */
export function quote(text: unknown): string {
  const whole = spell(text);
  return JSON.stringify(whole.length > 40 ? `${whole.slice(0, 40)}...` : whole);
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate: Choice): boolean => candidate === value);
  if (choice === undefined)
    throw new InputError("option", `${name} ${quote(value)} is not one of ${choices.join(", ")}`);
  return choice;
}

/** Accepts undefined, or a whole number from `least`. */
export function checkWholeNumber(name: string, value: unknown, least: number): void {
  if (value === undefined || (Number.isSafeInteger(value) && (value as number) >= least)) return;
  throw new InputError("option", `${name} must be a whole number from ${least}, not ${spell(value)}`);
}

/** Accepts undefined, or any number from `least`. */
export function checkNumber(name: string, value: unknown, least: number = -Infinity): void {
  if (value === undefined || (typeof value === "number" && value >= least)) return;
  throw new InputError(
    "option",
    `${name} must be a number${least > -Infinity ? ` from ${least}` : ""}, not ${spell(value)}`,
  );
}

/** The keys that an object of options may have. One that is itself such an object lists its own. */
export interface KnownKeys {
  readonly [key: string]: true | KnownKeys;
}

/** One note for each key that is not known. It is no error, as programs spread fields of their own into options. */
export function unknownKeys(options: object, known: KnownKeys, path: string = ""): string[] {
  const notes: string[] = [];
  for (const [key, value] of Object.entries(options)) {
    const inner = Object.hasOwn(known, key) ? known[key] : undefined;
    if (inner === undefined && value !== undefined)
      notes.push(`the option ${quote(path + key)} is unknown, and was ignored`);
    else if (inner && inner !== true && typeof value === "object" && value)
      notes.push(...unknownKeys(value, inner, `${path}${key}.`));
  }
  return notes;
}
