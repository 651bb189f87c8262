/** The places of a GPX or KML file. No entity is expanded but XML's own five, in names. */
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { decodeText, isRecord } from "./decode.js";
import { placesInstance } from "./json-instance.js";
import type { ReadOptions } from "./point-rows.js";

type Element = Record<string, unknown>;

const MOST_BYTES = 2 ** 27;
const DEEPEST = 100;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** All elements with this tag, at any depth. */
function elementsOf(node: unknown, tag: string): Element[] {
  if (Array.isArray(node)) return node.flatMap((item: unknown): Element[] => elementsOf(item, tag));
  return Object.entries(isRecord(node) ? node : {}).flatMap(([key, child]: [string, unknown]): Element[] =>
    key === tag ? [child].flat().map((item: unknown): Element => (isRecord(item) ? item : {})) : elementsOf(child, tag),
  );
}

function nameOf({ name }: Element): string | undefined {
  return typeof name === "string"
    ? name.replace(/&(amp|lt|gt|quot|apos);/g, (_: string, entity: string): string => ENTITIES[entity])
    : undefined;
}

function parse(bytes: Uint8Array): Element {
  if (bytes.length > MOST_BYTES) throw new InputError("limit", "the data are over the limit of 128 MiB for XML");
  const text = decodeText(bytes).trimStart();
  if (/<!DOCTYPE/i.test(text)) throw new InputError("unsupported", "XML with a DOCTYPE is not read");
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw new InputError(
      "syntax",
      `this is not valid XML: ${verdict.err.msg.slice(0, 200).replace(/\s+/g, " ")}`,
      verdict.err,
    );
  const settings = {
    ignoreAttributes: false,
    removeNSPrefix: true,
    processEntities: false,
    parseTagValue: false,
    maxNestedTags: DEEPEST,
  };
  try {
    return new XMLParser(settings).parse(text);
  } catch (error) {
    throw new InputError("syntax", `this XML is not read: ${(error as Error).message}`);
  }
}

export function xmlInstance(bytes: Uint8Array, options: ReadOptions): Instance {
  const document = parse(bytes);
  const withNote = (instance: Instance, left: number, what: string): Instance =>
    left === 0 ? instance : { ...instance, warnings: [...instance.warnings, `${left} ${what} are left out`] };
  if ("gpx" in document) {
    const kinds = ["wpt", "rtept", "trkpt"].map((tag: string): Element[] => elementsOf(document, tag));
    const kind = Math.max(
      0,
      kinds.findIndex((points: Element[]): boolean => points.length > 0),
    );
    const places = kinds[kind].map((point: Element): unknown[] => [
      nameOf(point),
      point["@_lat"] ?? null,
      point["@_lon"] ?? null,
    ]);
    const instance = placesInstance(places, `GPX ${["waypoints", "route points", "track points"][kind]}`, options);
    return withNote(instance, kinds.flat().length - places.length, "points of routes or tracks");
  }
  const marks = elementsOf(document, "Placemark");
  const places = marks.flatMap((mark: Element): unknown[][] =>
    elementsOf(mark, "Point").map(({ coordinates }: Element): unknown[] => {
      const [longitude, latitude] = String(coordinates).split(",");
      return [nameOf(mark), latitude ?? null, longitude];
    }),
  );
  const pointless = marks.filter((mark: Element): boolean => elementsOf(mark, "Point").length === 0);
  return withNote(placesInstance(places, "KML points", options), pointless.length, "placemarks that are not points");
}
