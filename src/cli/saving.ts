/**
 * Writes tours and certificates over earlier files. One is simply replaced if this command wrote it for the same
 * instance and conditions, and it is no better than the new one. Any other is kept beside the new one.
 */

import { statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { AnyCertificate } from "../certificate/comparison.js";
import { claimsMore, differenceInScope } from "../certificate/comparison.js";
import type { Proof } from "../certificate/format.js";
import { CERTIFICATE_FORMATS } from "../certificate/format.js";
import { decodeText } from "../formats/bytes/decode.js";
import { parseJson } from "../formats/json/json-text.js";
import { jsonPieces } from "../formats/text.js";
import { formatGeoJson } from "../formats/tours/geojson-tour.js";
import { formatRoute, ROUTE_FORMATS } from "../formats/tours/route-file.js";
import { formatTour, parseTour } from "../formats/tours/tour-file.js";
import { routesOf } from "../instance/answer.js";
import type { TourConditions } from "../instance/conditions/conditions.js";
import { InputError, quote } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";
import { tourLength } from "../instance/tour.js";
import { atFile, readFileWith } from "../node/files/reading.js";
import { keepCopy, stampOf, writeAtomically } from "../node/files/writing.js";
import type { SolveResult } from "../search/options.js";
import { BAD_INPUT, complain } from "./output.js";
import { suffixOf } from "./pictures.js";

/** `judge` says why the file's content is worth keeping, if it is. `foreign` is the reason where it cannot tell. */
async function keepIfWorthIt(
  file: string,
  foreign: string,
  judge: (old: Uint8Array) => string | undefined,
): Promise<void> {
  const existing = atFile(file, () => statSync(file, { throwIfNoEntry: false }));
  if (!existing?.isFile() || existing.size === 0) return;
  // The file may hold anything, so whatever goes wrong in reading it only shows that it is not ours.
  const reason = await readFileWith(file, judge).catch(() => foreign);
  if (reason) complain(`${file} ${reason}, so it is kept as ${await keepCopy(file)}`);
}

/** Returns the stamp of what it wrote. */
export async function saveCertificate(file: string, certificate: AnyCertificate): Promise<string> {
  const foreign = "held no certificate for this instance and these conditions";
  await keepIfWorthIt(file, foreign, (bytes) => {
    const old = parseJson(bytes) as AnyCertificate;
    if (!CERTIFICATE_FORMATS.includes(old.format) || differenceInScope(old, certificate)) return foreign;
    return claimsMore(old, certificate) ? "held a certificate that proves more than the new one" : undefined;
  });
  return writeAtomically(file, jsonPieces(certificate));
}

/** Saves one proof after another, and passes over one that is outdated by its turn. A save that fails is reported, and the search goes on. */
export function proofSaver(file: string): { checkpoint(proof: Proof): void; finish(proof: Proof): Promise<void> } {
  let saving = Promise.resolve();
  let stamp: string | undefined;
  let waiting: Proof | undefined;
  const save = async (proof: Proof): Promise<void> => {
    // Another run may have put its own proof there since the last save.
    stamp = await (stamp === stampOf(file) ? writeAtomically(file, jsonPieces(proof)) : saveCertificate(file, proof));
  };
  const saveWaiting = async (): Promise<void> => {
    const proof = waiting;
    waiting = undefined;
    if (proof) await save(proof);
  };
  return {
    checkpoint(proof: Proof): void {
      waiting = proof;
      saving = saving.then(saveWaiting).catch((error: Error) => complain(`warning: ${error.message}`));
    },
    finish(proof: Proof): Promise<void> {
      waiting = undefined;
      return saving.then(() => save(proof)).catch((error: unknown) => rescue(error, proof));
    },
  };
}

/** A search may have taken days, so its proof goes to the system's folder for temporary files if it cannot go to its own. */
async function rescue(error: unknown, proof: Proof): Promise<never> {
  if (!(error instanceof InputError)) throw error;
  const spare = join(tmpdir(), `onetree-proof-${crypto.randomUUID()}.json`);
  await writeAtomically(spare, jsonPieces(proof)).catch(() => Promise.reject(error));
  throw new InputError(error.code, `${error.reason}, so the proof is in ${spare}`, error);
}

/** Writes one of a command's outputs. If that fails, it says so and returns false, and the others are still written. */
export async function attempt(write: () => Promise<unknown> | undefined): Promise<boolean> {
  try {
    await write();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complain(error.message);
    process.exitCode = BAD_INPUT;
    return false;
  }
}

function isGeoJsonName(file: string | undefined): boolean {
  return /\.geojson$/i.test(file ?? "");
}

/** How a file holds the routes. */
export type TourWriter = (routes: readonly number[][], isOpen: boolean) => string;

export function tourWriter(file: string, instance: Instance): TourWriter {
  if (isGeoJsonName(file)) return (routes, isOpen) => formatGeoJson(instance, routes, isOpen);
  return (routes) => formatTour(instance, routes.flat());
}

export function routeWriter(file: string, instance: Instance): TourWriter {
  const format = ROUTE_FORMATS.find((suffix) => suffix === suffixOf(file));
  if (!format)
    throw new InputError("option", `--route writes .csv, .gpx and .geojson, and ${quote(file)} is none of those`);
  return (routes, isOpen) => formatRoute(instance, routes, format, { isOpen });
}

export async function saveTour(
  file: string,
  write: TourWriter,
  instance: Instance,
  result: SolveResult,
  conditions: TourConditions,
): Promise<void> {
  const isOpen = conditions.path !== undefined;
  const foreign = "held no tour that this command wrote for this instance and these conditions";
  await keepIfWorthIt(file, foreign, (bytes) => {
    const tour = parseTour(bytes, instance);
    if (decodeText(bytes) !== write(routesOf(tour, conditions), isOpen)) return foreign;
    const length = tourLength(instance, tour, conditions);
    return length < result.length ? `held a shorter tour, of length ${length}` : undefined;
  });
  await writeAtomically(file, [write(result.routes, isOpen)]);
}
