/**
 * The holes of an Excellon drill file. A coordinate that a line leaves out stays as it was. One without a decimal point
 * has a fixed count of digits, of which the leading or the trailing zeros are left out.
 */

import { note, offer, option } from "../../instance/advice.js";
import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { annotated } from "../annotate.js";
import { openingOf } from "../bytes/byte-arrays.js";
import { decodeText } from "../bytes/decode.js";
import type { CheckedReadOptions } from "../read-options.js";
import { placesInstance } from "./places.js";

interface NumberFormat {
  unit: "millimetres" | "inches" | undefined;
  /** The digits before and after the point. */
  digits: [number, number] | undefined;
  /** The zeros that are written. */
  zeros: "LZ" | "TZ" | undefined;
}

interface Hole {
  readonly x: string;
  readonly y: string;
  readonly tool: string;
  readonly line: number;
}

/** Codes that change nothing about where the holes are. */
const HARMLESS =
  /^(%|M(00?|17|30|48|95|47.*)|G(0?5|81|90|93X[-+0.]+Y[-+0.]+)|FMAT.*|VER.*|(ICI|ATC|TCST),(OFF|ON)|DETECT.*)$/;

export function isDrillFile(bytes: Uint8Array): boolean {
  const opening = openingOf(bytes, 4096);
  return (
    /^\s*((;.*|%)\s+)*M48\s/.test(opening) || (/^T\d+\s/m.test(opening) && /^X[-+\d.]+Y[-+\d.]+\s*$/m.test(opening))
  );
}

function scan(bytes: Uint8Array): { holes: Hole[]; format: NumberFormat } {
  const format: NumberFormat = { unit: undefined, digits: undefined, zeros: undefined };
  const holes: Hole[] = [];
  let [x, y, tool] = ["", "", ""];
  for (const [index, text] of decodeText(bytes)
    .toUpperCase()
    .split(/\r\n?|\n/)
    .entries()) {
    const line = index + 1;
    const [code, comment = ""] = text.split(";", 2).map((part) => part.replace(/\s/g, ""));
    const stated =
      /FORMAT[=:]\{?(\d)[:.](\d)/.exec(comment)?.slice(1).map(Number) ??
      /,(0+)\.(0+)/
        .exec(code)
        ?.slice(1)
        .map(({ length }) => length);
    if (stated) format.digits = [stated[0], stated[1]];
    const hole = /^(?:X([-+]?[\d.]+))?(?:Y([-+]?[\d.]+))?$/.exec(code);
    if (code === "" || (HARMLESS.test(code) && code !== "ICI,ON")) continue;
    if (hole) {
      [x, y] = [hole[1] ?? x, hole[2] ?? y];
      holes.push({ x, y, tool, line });
    } else if (/^(METRIC|INCH|M7[12])\b/.test(code)) {
      const unit = /^(INCH|M72)/.test(code) ? "inches" : "millimetres";
      if (holes.length > 0 && unit !== format.unit)
        throw new InputError("unsupported", "the unit changes between the holes", { line });
      format.unit = unit;
      format.zeros = (/[LT]Z/.exec(code)?.[0] as NumberFormat["zeros"]) ?? format.zeros;
    } else if (/^T\d+([BCFHSZ][-\d.]+)*$/.test(code)) tool = `T${Number.parseInt(code.slice(1), 10)}`;
    else
      throw new InputError(
        "unsupported",
        `${quote(code)} is no plain hole; slots, routing, repeats and relative moves are not read`,
        { line },
      );
  }
  return { holes, format };
}

export function drillInstance(bytes: Uint8Array, options: CheckedReadOptions): Instance {
  const { holes: all, format } = scan(bytes);
  const tools = [...new Set(all.map(({ tool }) => tool))];
  const wanted =
    options.columns &&
    String(options.columns[0])
      .toUpperCase()
      .replace(/^T0+(?=\d)/, "T");
  if (wanted && !tools.includes(wanted))
    throw new InputError("option", note`${option("columns")} must be one of the drills ${tools.join(", ")}`);
  const holes = all.filter(({ tool }) => tool === (wanted ?? tool));
  const written = holes.flatMap(({ x, y }) => [x, y]).map((text) => text.replace(/^[-+]/, ""));
  const pointless = written.filter((text) => /^\d*[1-9]\d*$/.test(text));
  const withPoints = written.filter((text) => text.includes(".")).length;
  // Among numbers with a point, and where no format is stated, a short one without is a whole number of units.
  const isFixedWidth =
    pointless.length > 0 &&
    (withPoints === 0 ||
      format.digits !== undefined ||
      (pointless.length > withPoints && pointless.some(({ length }) => length > 3)));
  const [before, after] = format.digits ?? (format.unit === "inches" ? [2, 4] : [3, 3]);
  // Zeros that are written at one end show that those at the other are left out.
  const [hasLeading, hasTrailing] = [/^0/, /0$/].map((zero) => pointless.some((text) => zero.test(text)));
  const isOneWidth = new Set(pointless.map(({ length }) => length)).size === 1;
  const zeros = format.zeros ?? (isOneWidth ? "TZ" : hasLeading === hasTrailing ? undefined : hasLeading ? "LZ" : "TZ");
  if (isFixedWidth && !zeros)
    throw new InputError(
      "ambiguous",
      "the coordinates have no decimal points, and the file does not say which zeros it leaves out; add LZ or TZ to its unit",
    );
  const numberOf = (text: string, line: number): number => {
    const missing = zeros === "LZ" ? before + after - text.replace(/^[-+]/, "").length : 0;
    const value = Number(isFixedWidth && !text.includes(".") ? `${text}e${missing - after}` : text);
    if (text === "" || Number.isNaN(value))
      throw new InputError("syntax", "this hole lacks a coordinate, or has one that is no number", { line });
    return value;
  };
  const places = holes.map(({ x, y, line }) => ({ x: numberOf(x, line), y: numberOf(y, line) }));
  const warnings = [
    ...(isFixedWidth && !format.digits
      ? [`the coordinates have no decimal points, so the usual ${before}.${after} digits are assumed`]
      : []),
    ...(tools.length > 1 && !wanted
      ? [note`the holes of ${tools.length} drills make one tour; ${offer({ columns: [tools[0]] })} takes those of one`]
      : []),
  ];
  // Rounding to whole millimetres or inches is never meant.
  const instance = placesInstance(places, "the holes of a drill file", "EXACT", options);
  return annotated(instance, { where: format.unit && `in ${format.unit}`, warnings });
}
