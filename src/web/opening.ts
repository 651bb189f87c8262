/** Finds out what the user's files are. Nothing here changes what is open. */
import {
  fingerprint,
  InputError,
  type Instance,
  parseCertificate,
  parseInstanceAsync,
  verifyCertificate,
} from "../index.js";
import type { Reading, Reply } from "./messages.js";

/** A stray word or number in the clipboard may read as a city or two. */
const FEWEST_PASTED = 3;

interface NamedCertificate {
  readonly name: string;
  readonly data: Record<string, unknown>;
}

export interface Dropped {
  opened?: { readonly instance: Instance; readonly file?: File };
  refusal?: Reply;
  readonly certificates: NamedCertificate[];
}

export async function readFiles({ files, options, isPasted }: Extract<Reading, { kind: "open" }>): Promise<Dropped> {
  const dropped: Dropped = { certificates: [] };
  for (const file of files) {
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const data = parseCertificate(bytes);
      if (data) {
        dropped.certificates.push({ name: file.name, data });
        continue;
      }
      const instance = await parseInstanceAsync(bytes, { ...options, name: file.name.replace(/\.\w+(\.gz)?$/, "") });
      if (dropped.opened) throw new InputError("count", "this is a second file of cities; give one at a time");
      if (isPasted && instance.dimension < FEWEST_PASTED)
        throw new InputError("count", "this is no table of three cities or more");
      dropped.opened = { instance, file };
    } catch (error) {
      const { message, advice } = error as InputError;
      return { certificates: [], refusal: { kind: "refusal", message: `${file.name}: ${message}`, advice, file } };
    }
  }
  return dropped;
}

export function verdictOn(instance: Instance | undefined, { name, data }: NamedCertificate): Reply {
  try {
    if (!instance) throw new InputError("empty", "first open the file of the cities that it is for");
    const verdict = verifyCertificate(instance, data);
    const hasSamePlaces = !verdict.valid && (data.fingerprint ?? fingerprint(instance)) === fingerprint(instance);
    return { kind: "verdict", file: name, verdict, hasSamePlaces };
  } catch (error) {
    const verdict = {
      valid: false,
      reason: (error as Error).message,
      conditions: [],
      optimal: false,
      infeasible: false,
    };
    return { kind: "verdict", file: name, verdict, hasSamePlaces: false };
  }
}

/** All results for the one hold for the other. Their names may differ. */
export function areSameCities(first: Instance, second: Instance): boolean {
  const [one, other] = [first, second].map(
    ({ costs, fixedEdges, before, closingArc, asymmetric, isStrokes, ...rest }) => ({
      rules: JSON.stringify([
        costs.kind === "points" && costs.metric,
        fixedEdges,
        before,
        closingArc,
        asymmetric,
        isStrokes,
        rest.first,
        rest.schedule,
        rest.clusters,
        rest.skipCosts,
        rest.dimension,
      ]),
      lists: costs.kind === "points" ? [costs.coordinates] : [costs.matrix, ...Object.values(costs.sparse ?? {})],
    }),
  );
  const areEqual = (list: Float64Array, at: number): boolean =>
    list.length === other.lists[at]?.length && list.every((number, place) => number === other.lists[at][place]);
  return one.rules === other.rules && one.lists.every(areEqual);
}
