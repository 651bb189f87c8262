/**
 * A message that names an option also lists it as data. Its text has the library's words, and the command, Python and the
 * page each put their own in their place.
 */

/** Options of reading, with the values that a message offers. */
export type Offer = Readonly<Record<string, string | number | boolean | readonly (string | number)[]>>;

export interface Advice {
  /** What stands for it in the message. */
  readonly text: string;
  /** Options to add to those that were given. */
  readonly options?: Offer;
  /** Or else the name of an option whose value is the user's to choose. */
  readonly option?: string;
}

export interface Note {
  readonly text: string;
  readonly advice: readonly Advice[];
}

export type Words = string | Note;

export function asNote(words: Words): Note {
  return typeof words === "string" ? { text: words, advice: [] } : words;
}

export function joined(parts: readonly Words[], separator: string = ""): Note {
  const notes = parts.map(asNote);
  return { text: notes.map(({ text }) => text).join(separator), advice: notes.flatMap(({ advice }) => advice) };
}

/** A template that keeps the advice of its parts. */
export function note(texts: TemplateStringsArray, ...parts: (Words | number)[]): Note {
  return joined(texts.flatMap((text, at) => [text, typeof parts[at] === "object" ? parts[at] : `${parts[at] ?? ""}`]));
}

export function offer(options: Offer): Note {
  const text = `{ ${Object.entries(options)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
    .join(", ")} }`;
  return { text, advice: [{ text, options }] };
}

export function option(name: string): Note {
  const text = `\`${name}\``;
  return { text, advice: [{ text, option: name }] };
}

/** A message or a warning with each piece of advice in other words. */
export function reworded(message: string, advice: readonly Advice[] = [], wordsFor: (each: Advice) => string): string {
  return advice.reduce((text, each) => text.replaceAll(each.text, () => wordsFor(each)), message);
}

export interface Warned {
  readonly warnings: readonly string[];
  readonly advice?: readonly Advice[];
}

/** The warnings of `earlier` and some more, with all their advice. */
export function warned(earlier: Warned, more: readonly Words[]): Warned {
  const notes = more.map(asNote);
  const advice = [...(earlier.advice ?? []), ...notes.flatMap((each) => each.advice)];
  return { warnings: [...earlier.warnings, ...notes.map(({ text }) => text)], ...(advice.length > 0 && { advice }) };
}
