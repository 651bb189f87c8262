/** One run of an experiment, in a worker of the pool. */
import { performRun, type RunRecord } from "../../experiment/record.js";
import type { InstanceSource, RunOptions } from "../../experiment/specification.js";
import { generateInstance } from "../../instance/derived/generate.js";
import { fingerprint } from "../../instance/fingerprint.js";
import type { Instance } from "../../instance/instance.js";
import type { Metric } from "../../instance/metric.js";
import { locate, readInstance } from "../files/instances.js";
import { provenance } from "./machine.js";

export interface Origin {
  source: InstanceSource;
  /** The specification's folder and metric. */
  folder: string;
  metric: Metric | undefined;
}

export interface RunJob extends Origin {
  fingerprint: string;
  options: RunOptions;
}

export async function instanceFrom({ source, folder, metric }: Origin): Promise<Instance> {
  return typeof source === "string"
    ? readInstance(locate(source, folder), { metric })
    : generateInstance(source.generate, source.cities, source.seed);
}

/** An instance's runs come one after another, so the latest is worth keeping. */
let latest: { readonly origin: string; readonly instance: Instance } | undefined;

export default async function runJob(job: RunJob): Promise<RunRecord> {
  const origin = JSON.stringify([job.source, job.folder, job.metric]);
  if (latest?.origin !== origin) latest = { origin, instance: await instanceFrom(job) };
  const { instance } = latest;
  if (fingerprint(instance) !== job.fingerprint) throw new Error("the instance changed while the experiment ran");
  return performRun(instance, job.options, provenance());
}
