/** From what a file calls its edges' classes, numbers or words, to whole numbers. */
import { InputError, quote } from "../../instance/errors.js";

export interface WrittenClass {
  readonly text: string;
  readonly line?: number;
}

export interface ClassNames {
  /** What the file calls classes 1 and 2. With either, all other edges are in class 0. */
  readonly class1?: string;
  readonly class2?: string;
  /** Class 1 is the edges at a vertex, and so has no name. */
  readonly hasVertex?: boolean;
  /** There may be more than two classes, and each keeps its name. */
  readonly hasCounts?: boolean;
}

const NUMBERED = /^([012]([.,]0+)?)?$/;

/** The names of classes 1 and 2 where the user gave none: the file's words in order, if there are no more than that. */
function namesInOrder(written: readonly WrittenClass[], hasVertex: boolean | undefined): (string | undefined)[] {
  const words = [...new Set(written.map(({ text }: WrittenClass): string => text))].filter(
    (word: string): boolean => word !== "" && word !== "0",
  );
  const names = hasVertex ? [undefined, ...words] : words;
  if (names.length <= 2 && !words.some((word: string): boolean => /^[-+\d.,]+$/.test(word))) return names;
  const stray = written.find(({ text }: WrittenClass): boolean => !NUMBERED.test(text));
  throw new InputError(
    "value",
    `class ${quote(stray?.text)} is not 0, 1 or 2; say with --class1 and --class2, or with --count, which names to count`,
    { line: stray?.line },
  );
}

/** Whole numbers stand for themselves. Words are numbered in their order, after those that the user has named. */
function allClasses(written: readonly WrittenClass[], { class1, class2, hasVertex }: ClassNames): Classes {
  const texts = written.map(({ text }) => text.replace(/^(\d+)[.,]0+$/, "$1") || "0");
  if ((class1 ?? class2) === undefined && texts.every((text) => /^\d{1,4}$/.test(text)))
    return { classes: texts.map(Number) };
  const first = (class1 ?? class2) !== undefined ? [class1 ?? "", class2 ?? ""] : hasVertex ? [""] : [];
  const names = ["0", ...first, ...new Set(texts.filter((text) => text !== "0" && !first.includes(text)))];
  const numbers = new Map(names.map((name, index) => [name, index]));
  return { classes: texts.map((text) => numbers.get(text) ?? 0), names };
}

interface Classes {
  readonly classes: number[];
  /** Under `hasCounts`, class to its name, unless that is its number. */
  readonly names?: readonly string[];
  /** Says which class each word became, if that was not the user's choice. */
  readonly note?: string;
}

export function readClasses(written: readonly WrittenClass[], given: ClassNames): Classes {
  if (given.hasCounts) return allClasses(written, given);
  const { class1, class2, hasVertex } = given;
  const isNamed = (class1 ?? class2) !== undefined;
  if (!isNamed && written.every(({ text }: WrittenClass): boolean => NUMBERED.test(text)))
    return { classes: written.map(({ text }: WrittenClass): number => Number(text[0] ?? 0)) };
  if (isNamed && class1 === class2) throw new InputError("option", "--class1 and --class2 must differ");
  const names = isNamed ? [class1, class2] : namesInOrder(written, hasVertex);
  const classes = written.map(({ text }: WrittenClass): number => names.indexOf(text) + 1);
  const meanings = names.flatMap((name: string | undefined, index: number): string[] => {
    if (name === undefined) return [];
    if (!classes.includes(index + 1)) throw new InputError("option", `no edge has the class ${quote(name)}`);
    return [`${quote(name)} is class ${index + 1}`];
  });
  return { classes, ...(!isNamed && { note: `${meanings.join(" and ")}; --class1 and --class2 choose otherwise` }) };
}
