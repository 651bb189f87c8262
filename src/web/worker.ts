/** The page's other thread. Jobs run one after another, and a new one first asks the earlier ones to stop. */
import { InputError, type Instance } from "../index.js";
import { EXAMPLES } from "./examples.js";
import type { Job, Reading, Reply, Request } from "./messages.js";
import { areSameCities, type Dropped, readFiles, verdictOn } from "./opening.js";
import { Workbench } from "./workbench.js";

function post(reply: Reply): void {
  self.postMessage(reply);
}

function complain(error: unknown): void {
  const { message } = error as Error;
  post({ kind: "fault", message: error instanceof InputError ? message : `Something went wrong: ${message}` });
}

let workbench: Workbench | undefined;
let latest = new AbortController();
let [jobs, readings] = [Promise.resolve(), Promise.resolve()];

function enqueue(own: Workbench, job: Job): void {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  if (job.kind !== "stop") post({ kind: "busy", isBusy: true });
  jobs = jobs.then(async () => {
    if (own === workbench) await own.perform(job, signal).catch(complain);
    if (!signal.aborted) post({ kind: "busy", isBusy: false });
  });
}

/** Other cities get a workbench of their own, and the earlier one falls silent. */
function take(instance: Instance, file: File | undefined): void {
  if (workbench && areSameCities(workbench.instance, instance)) {
    workbench.instance = instance;
    post({ kind: "cities", cities: workbench.cities, file });
    return;
  }
  const own: Workbench = new Workbench(
    instance,
    (workbench?.serial ?? 0) + 1,
    (reply) => own === workbench && post(reply),
  );
  const { cities } = own;
  workbench = own;
  post({ kind: "cities", cities, file });
  enqueue(own, { kind: "bound", methods: own.methodsUnasked });
}

async function read(reading: Reading): Promise<void> {
  const { opened, refusal, certificates }: Dropped =
    reading.kind === "open"
      ? await readFiles(reading)
      : { opened: { instance: EXAMPLES[reading.name]() }, certificates: [] };
  // A certificate that came with a refused file is not for the cities that stay open.
  if (refusal) return post(refusal);
  if (opened) take(opened.instance, opened.file);
  for (const certificate of certificates) post(verdictOn(workbench?.instance, certificate));
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  if (!("serial" in data)) readings = readings.then(() => read(data)).catch(complain);
  else if (data.serial !== workbench?.serial) return;
  else if (data.kind !== "export") enqueue(workbench, data);
  else {
    try {
      post({ kind: "text", what: data.what, text: workbench.export(data) });
    } catch (error) {
      complain(error);
    }
  }
};
