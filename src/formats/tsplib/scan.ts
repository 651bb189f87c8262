/** The syntax of a TSPLIB file: its keys and its sections of numbers, in any order, case and spacing. */

import { InputError, quote, withPlace } from "../../instance/errors.js";
import { checkCityCount } from "../../instance/limits.js";
import type { RealList } from "../../matroid/basics/number-list.js";
import { realList } from "../../matroid/basics/number-list.js";
import type { NumberReader } from "../numbers.js";
import type { Row } from "../tables/table.js";
import { LineScanner } from "./line-scanner.js";

export interface Field {
  value: string;
  line: number;
}

export interface Section {
  line: number;
  numbers: RealList;
  /** For each row, its line and its count of numbers. Not kept for a matrix, whose rows may break anywhere. */
  rowLines: RealList;
  rowWidths: RealList;
}

export interface TsplibFile {
  fields: Map<string, Field>;
  sections: Map<string, Section>;
  /** The keys that were skipped, and the sections with the first of their rows. */
  skipped: { name: string; line: number; value?: string; rows?: string[][] }[];
  /** Pickups and deliveries have ids such as +1 and -1, which are names. These are by row, and in the pairs' order. */
  signedIds: string[];
  precedences: string[];
  /** The words after the coordinates, by row. */
  labels: string[];
  /** The first rows that start with a digit, before the sections or after EOF. */
  outside: Row[];
}

const KNOWN_KEY =
  /^(NAME|TYPE|COMMENT|DIMENSION|EDGE[_ ]WEIGHT[_ ](?:TYPE|FORMAT)|EDGE_DATA_FORMAT|GTSP_SETS)(?:\s*[:=]\s*|\s+|$)(.*)$/is;
const SECTION = /^([A-Z]+(?:_[A-Z]+){0,4}(?: [A-Z]+)?[_ ]SECTION)\b[\s:=]*(.*)$/is;
const OTHER_KEY = /^[A-Z][\w -]{0,80}[:=]/i;
const KEPT_SECTIONS = [
  "NODE_COORD",
  "EDGE_WEIGHT",
  "FIXED_EDGES",
  "DISPLAY_DATA",
  "EDGE_DATA",
  "TOUR",
  "GTSP_SET",
  "REQUIRED_NODES",
].map((name: string): string => `${name}_SECTION`);
const DECISIVE_KEYS = ["TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"];
const MOST_NOTED = 100;
/** Enough for the time windows of as many cities as may have any. */
const MOST_SECTION_ROWS = 1010;
const LINES_TO_SNIFF = 1000;

function canonical(key: string): string {
  return key.toUpperCase().replaceAll(" ", "_");
}

export function looksLikeTsplib(bytes: Uint8Array): boolean {
  const scanner = new LineScanner(bytes);
  while (scanner.line < LINES_TO_SNIFF && scanner.next()) {
    if (scanner.startsWithDigit()) continue;
    const text = scanner.text();
    if (KEPT_SECTIONS.includes(canonical(SECTION.exec(text)?.[1] ?? ""))) return true;
    if (/^(DIMENSION\s*[:=]|EDGE_WEIGHT_TYPE\b|TYPE\s*[:=]\s*A?TSP\b)/i.test(text)) return true;
  }
  return false;
}

/** The first word of a key's value, in capitals: remarks may follow it. */
export function keyword(file: TsplibFile, key: string): string | undefined {
  return /^["']?([\w-]+)/.exec(file.fields.get(key)?.value ?? "")?.[1].toUpperCase();
}

export function statedDimension(file: TsplibFile): number | undefined {
  const field = file.fields.get("DIMENSION");
  if (!field) return undefined;
  const digits = /^\+?(\d{1,3}(?:[,.]\d{3})+|\d+)(?:\.0{0,2})?(?:\s|$)/.exec(field.value);
  if (!digits) throw new InputError("syntax", `DIMENSION ${quote(field.value)} is not a whole number`, field);
  const dimension = Number(digits[1].replace(/\D/g, ""));
  const isMatrix =
    (keyword(file, "EDGE_WEIGHT_TYPE") === "EXPLICIT" && keyword(file, "TYPE") !== "STTSP") ||
    file.sections.has("EDGE_WEIGHT_SECTION");
  withPlace({ line: field.line }, (): void => checkCityCount(dimension, isMatrix ? "matrix" : "points"));
  return dimension;
}

class Parser {
  private readonly file: TsplibFile = {
    fields: new Map(),
    sections: new Map(),
    skipped: [],
    signedIds: [],
    precedences: [],
    labels: [],
    outside: [],
  };
  /** The keys that were written with a colon. One without may be the first word of a title. */
  private readonly firmKeys: Set<string> = new Set();
  private section: Section | undefined;
  private sectionName: string = "";

  constructor(
    private readonly scanner: LineScanner,
    private readonly reader: NumberReader,
  ) {}

  parse(): TsplibFile {
    const { scanner } = this;
    try {
      while (scanner.next()) {
        if (scanner.startsWithDigit()) this.readRow(scanner);
        else if (/^EOF\b(?!\s*\d+\s+\d)/i.test(scanner.text())) break;
        else this.readWords(scanner.text());
      }
      while (scanner.next()) {
        if (!this.file.fields.has("DIMENSION")) this.noteOutside();
        const name = scanner.startsWithDigit() ? undefined : /^[A-Z_]+_SECTION\b/.exec(scanner.text())?.[0];
        if (name && name !== "TOUR_SECTION")
          this.file.skipped.push({ name: `${name} after EOF`, line: scanner.line, rows: [] });
      }
    } catch (error) {
      throw error instanceof InputError ? error.at({ line: scanner.line }) : error;
    }
    return this.file;
  }

  private readWords(text: string): void {
    const key = KNOWN_KEY.exec(text);
    const section = SECTION.exec(text);
    const isColumnTitles = this.section?.numbers.length === 0 && !/\d|inf/i.test(text);
    if (key)
      this.setField(canonical(key[1]), key[2], /^[\w ]+?\s*[:=]/.test(text.slice(0, text.length - key[2].length)));
    else if (section) this.openSection(canonical(section[1]), section[2]);
    else if (OTHER_KEY.test(text) || (!this.section && /^[A-Z]+(_[A-Z]+)+$/.test(text)))
      this.file.skipped.push({
        name: canonical(text.split(/\s*[:=]/)[0]),
        line: this.scanner.line,
        value: text.split(/[:=]\s*/)[1],
      });
    else if (!isColumnTitles) this.readRow(this.scanner);
  }

  private setField(key: string, value: string, firm: boolean): void {
    const earlier = this.file.fields.get(key);
    if (earlier && this.firmKeys.has(key)) {
      if (!firm || !DECISIVE_KEYS.includes(key) || earlier.value.toUpperCase() === value.toUpperCase()) return;
      throw new InputError(
        "ambiguous",
        `${key} is ${quote(value)} here, but ${quote(earlier.value)} on line ${earlier.line}`,
      );
    }
    if (firm) this.firmKeys.add(key);
    this.file.fields.set(key, { value, line: this.scanner.line });
  }

  private openSection(name: string, rest: string): void {
    const { file, scanner } = this;
    if (file.sections.has(name)) throw new InputError("syntax", `${name} appears a second time`);
    this.sectionName = name;
    this.section = undefined;
    if (!KEPT_SECTIONS.includes(name)) {
      if (name !== "PRECEDENCE_SECTION") file.skipped.push({ name, line: scanner.line, rows: [] });
      if (rest) this.noteRow(rest);
      return;
    }
    this.section = {
      line: scanner.line,
      numbers: realList(),
      rowLines: realList(),
      rowWidths: realList(),
    };
    file.sections.set(name, this.section);
    const dimension = statedDimension(file) ?? 0;
    if (name === "EDGE_WEIGHT_SECTION") {
      // Room for the stated size, but never more than the file can fill.
      const cells = keyword(file, "EDGE_WEIGHT_FORMAT")?.includes("ER_")
        ? (dimension * (dimension + 1)) / 2
        : dimension ** 2;
      this.section.numbers = realList(Math.min(cells, Math.ceil(scanner.remainingBytes / 2)));
    }
    const sameLine = new LineScanner(new TextEncoder().encode(rest));
    sameLine.line = scanner.line - 1;
    if (/^[-\d]/.test(rest) && sameLine.next()) this.readRow(sameLine);
  }

  private noteOutside(): void {
    const { scanner, file } = this;
    if (scanner.startsWithDigit() && file.outside.length < MOST_NOTED)
      file.outside.push({ cells: scanner.text().split(/\s+/), line: scanner.line });
  }

  /** A row of a section that is not one of numbers alone. */
  private noteRow(text: string): void {
    const words = text.split(/[\s,;]+/);
    const rows = this.file.skipped.findLast(({ name }) => name === this.sectionName)?.rows;
    if (!rows) for (const word of words) this.file.precedences.push(word);
    else if (rows.length < MOST_SECTION_ROWS) rows.push(words);
  }

  private readRow(scanner: LineScanner): void {
    const { section } = this;
    if (this.sectionName === "") this.noteOutside();
    else if (!section) this.noteRow(scanner.text());
    if (!section) return;
    if (this.sectionName === "NODE_COORD_SECTION" && !scanner.startsWithDigit())
      this.file.signedIds[section.rowLines.length] = scanner.text().split(/\s/)[0];
    const label = this.sectionName === "NODE_COORD_SECTION" ? scanner.takeLabel() : undefined;
    if (label !== undefined) this.file.labels[section.rowLines.length] = label;
    const width = scanner.readNumbers(section.numbers, this.reader);
    if (width === 0 || this.sectionName === "EDGE_WEIGHT_SECTION") return;
    section.rowLines.push(scanner.line);
    section.rowWidths.push(width);
    if (this.sectionName === "NODE_COORD_SECTION") checkCityCount(section.rowLines.length, "points");
  }
}

export function scanTsplib(bytes: Uint8Array, reader: NumberReader): TsplibFile {
  return new Parser(new LineScanner(bytes), reader).parse();
}
