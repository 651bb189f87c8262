/** A way to a worker's separation on which the caller can wait without its event loop, as `lowerBound` must. */
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { type SeparationLink, type SeparationRequest, separationHandler } from "../../cuts/parity/remote.js";
import { InputError } from "../../instance/errors.js";

/** The worker's end. The port must be in its transfer list. */
export interface SeparationEnd {
  readonly port: MessagePort;
  /** One number: the requests that have been answered. */
  readonly answered: Int32Array;
}

const WAIT_MILLISECONDS = 10;
/** A round takes seconds at the most. After so long, its worker is taken for dead. */
const PATIENCE_MILLISECONDS = 600_000;

/** `onUse` is called before each request, and may start the worker. */
export function separationChannel(onUse?: () => void): { link: SeparationLink; end: SeparationEnd; isBusy(): boolean } {
  const { port1: port, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  let [sent, received] = [0, 0];
  const send = (request: SeparationRequest): (() => Int32Array | undefined) => {
    const [number, sentAt] = [++sent, performance.now()];
    onUse?.();
    port.postMessage(request);
    return () => {
      if (number !== sent) throw new InputError("option", "these threads serve one run at a time");
      const count = Atomics.load(answered, 0);
      if (count < number) {
        if (performance.now() - sentAt > PATIENCE_MILLISECONDS) throw new Error("a thread has stopped answering");
        Atomics.wait(answered, 0, count, WAIT_MILLISECONDS);
        return undefined;
      }
      // A run that has ended leaves its last reply behind.
      for (; received < number - 1; received++) receiveMessageOnPort(port);
      received++;
      const reply: Int32Array | Error = receiveMessageOnPort(port)?.message;
      if (reply instanceof Error) throw reply;
      return reply;
    };
  };
  return { link: { send }, end: { port: port2, answered }, isBusy: () => Atomics.load(answered, 0) < sent };
}

export function serveSeparation({ port, answered }: SeparationEnd): void {
  const handle = separationHandler();
  port.on("message", (request: SeparationRequest): void => {
    try {
      port.postMessage(handle(request));
    } catch (error) {
      port.postMessage(error);
    }
    Atomics.add(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
}
