/** The places of a GPX or KML file. */

import { InputError, quote } from "../../instance/errors.js";
import type { Instance } from "../../instance/instance.js";
import { annotated } from "../annotate.js";
import type { XmlElement } from "../bytes/xml.js";
import { elementsOf } from "../bytes/xml.js";
import type { JsonFields } from "../json/json-text.js";
import { fieldsOrNone } from "../json/json-text.js";
import { leftoversIn } from "../json/parts.js";
import type { Leftover } from "../leftovers.js";
import { accountFor } from "../leftovers.js";
import type { CheckedReadOptions } from "../read-options.js";
import type { MapPlace } from "./places.js";
import { placesInstance, shapesInstance } from "./places.js";

/** A description may differ more than the names do, and is none. */
function aboutOf({ name }: XmlElement): JsonFields {
  return typeof name === "string" ? { name } : {};
}

/** Waypoints, route points and track points, each with the element that holds them. */
const GPX_POINTS = { gpx: "wpt", rte: "rtept", trkseg: "trkpt" };

/** A point whose tag is damaged would be passed over as something unknown. */
function refuseStrayPoints(document: XmlElement): void {
  for (const [parent, pointTag] of Object.entries(GPX_POINTS))
    for (const [tag, child] of elementsOf(document, parent).flatMap(Object.entries)) {
      const isPoint = tag === "#text" ? /\d/.test(child) : [child].flat().some((each) => "@_lat" in fieldsOrNone(each));
      if (isPoint && tag !== pointTag)
        throw new InputError(
          "syntax",
          `${quote(tag === "#text" ? child : tag)} stands among the points, but is no <${pointTag}>`,
        );
    }
}

export function gpxInstance(document: XmlElement, options: CheckedReadOptions): Instance {
  refuseStrayPoints(document);
  const kinds = Object.values(GPX_POINTS).map((tag) => elementsOf(document, tag));
  const kind = Math.max(
    0,
    kinds.findIndex((points) => points.length > 0),
  );
  const places = kinds[kind].map((point) => ({
    about: aboutOf(point),
    x: point["@_lon"],
    y: point["@_lat"],
    z: point.ele,
  }));
  const instance = placesInstance(
    places,
    `GPX ${["waypoints", "route points", "track points"][kind]}`,
    "GEOM",
    options,
  );
  const left = kinds.flat().length - places.length;
  const warnings = accountFor(leftoversIn(document, (tag) => /^(wpt|rte|trk)$/.test(tag)));
  if (left > 0) warnings.push(`${left} points of routes or tracks are left out`);
  return annotated(instance, { warnings });
}

/** KML lists longitude,latitude[,height], with blanks between the positions. */
function positionsOf({ coordinates }: XmlElement, about?: JsonFields): MapPlace[] {
  const positions = String(coordinates ?? "")
    .trim()
    .replace(/\s*,\s*/g, ",")
    .split(/\s+/);
  return positions.map((position) => {
    const parts = position.split(",");
    return parts.length > 3 ? { about, x: position, y: position } : { about, x: parts[0], y: parts[1], z: parts[2] };
  });
}

/** The layers of a KMZ are by the names under which they link to each other. */
export function kmlInstance(layers: Record<string, XmlElement>, options: CheckedReadOptions): Instance {
  const document = Object.values(layers);
  const links = elementsOf(elementsOf(document, "NetworkLink"), "href").map((href) => String(href["#text"]));
  const warnings = accountFor([
    ...links
      .filter((link) => !Object.hasOwn(layers, link.replace(/^\.\//, "")))
      .map(
        (link): Leftover => ({ name: `the link to ${quote(link)}`, holds: "places", remedy: "give that file itself" }),
      ),
    ...document.flatMap((layer) =>
      leftoversIn(layer, (tag) => /^(Placemark|LookAt|Camera|Tour|\w+Overlay)$/.test(tag)),
    ),
  ]);
  const marks = elementsOf(document, "Placemark");
  // Where a tag has lost its bracket, what it held is left as text.
  const stray = ["kml", "Document", "Folder", "Placemark"]
    .flatMap((tag) => elementsOf(document, tag))
    .find((each) => /[<>]/.test(String(each["#text"])));
  if (stray) throw new InputError("syntax", `${quote(stray["#text"])} looks like a damaged tag`);
  const pointsOfMarks = marks.map((mark) =>
    elementsOf(mark, "Point").flatMap((point) => positionsOf(point, aboutOf(mark))),
  );
  const lines = ["LineString", "LinearRing"].flatMap((tag) => elementsOf(marks, tag)).map((line) => positionsOf(line));
  const others = pointsOfMarks.filter((points) => points.length === 0).length;
  return annotated(shapesInstance({ points: pointsOfMarks.flat(), lines, others }, "KML", "GEOM", options), {
    warnings,
  });
}
