/** The thread of `onetree serve` that does the work. */
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { checkChoice, InputError } from "../../instance/errors.js";
import { Handles } from "./handles.js";
import { decode, encode, errorFields, type Fields, type Message } from "./messages.js";
import { type Client, OPERATIONS } from "./operations.js";
import { type Request, type ServeWorkerData, SHARED } from "./server.js";

const { shared, answers } = workerData as ServeWorkerData;
const handles = new Handles();

function send(fields: Fields, isLast: boolean): void {
  const bytes = encode(fields);
  parentPort?.postMessage({ bytes, isLast }, [bytes.buffer as ArrayBuffer]);
}

function clientOf({ fields: { id }, serial }: Request): Client {
  const signal = {
    get aborted(): boolean {
      return Atomics.load(shared, SHARED.interrupted) >= serial;
    },
  } as AbortSignal;
  return {
    handles,
    signal,
    tell: (fields) => send({ id, ...fields }, false),
    ask(fields: Fields): Fields {
      // An answer that is still there is for a question that was given up.
      while (receiveMessageOnPort(answers));
      send({ id, ...fields }, false);
      for (;;) {
        const wakeUps = Atomics.load(shared, SHARED.wakeUps);
        const answer: Message | undefined = receiveMessageOnPort(answers)?.message;
        if (answer?.fault) throw new InputError("limit", answer.fault);
        if (answer && answer.fields.id === id) return decode(answer.fields, answer.payload) as Fields;
        if (signal.aborted) throw new InputError("option", "the call was interrupted while it waited for separate");
        if (!answer) Atomics.wait(shared, SHARED.wakeUps, wakeUps);
      }
    },
  };
}

async function answer(request: Request): Promise<void> {
  const { id = null, op, release = [] } = request.fields;
  try {
    if (request.fault) throw new InputError("limit", request.fault);
    handles.release(release);
    const operation = OPERATIONS[checkChoice("op", op, Object.keys(OPERATIONS))];
    send({ id, result: await operation(decode(request.fields, request.payload) as Fields, clientOf(request)) }, true);
  } catch (error) {
    send({ id, error: errorFields(error) }, true);
  }
}

let latest = Promise.resolve();
parentPort?.on("message", (request: Request) => {
  latest = latest.then(() => answer(request));
});
