/** A progress bar on standard error, if that is a terminal, and Ctrl-C as an AbortSignal. */
import { oneLine } from "../formats/text.js";

export interface Progress {
  /** `describe` is called only when the bar is redrawn. */
  update(share: number, describe: () => string): void;
  stop(): void;
}

const REDRAW_MILLISECONDS = 100;
const INTERRUPTED = 130;

export async function startProgress(): Promise<Progress> {
  if (!process.stderr.isTTY) return { update: (): void => undefined, stop: (): void => undefined };
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    format: "[{bar}] {percentage}% {text}",
    barsize: 20,
    clearOnComplete: true,
    gracefulExit: false,
    linewrap: true,
  });
  let drawnAt = performance.now();
  bar.start(1, 0, { text: "" });
  return {
    update(share: number, describe: () => string): void {
      if (performance.now() - drawnAt < REDRAW_MILLISECONDS) return;
      drawnAt = performance.now();
      bar.update(share, { text: oneLine(describe()) });
    },
    stop: (): void => bar.stop(),
  };
}

/** For work of unknown length, while its results do not go to the terminal themselves. */
export function startCounter(describe: () => string): Pick<Progress, "stop"> {
  if (!process.stderr.isTTY || process.stdout.isTTY) return { stop: (): void => undefined };
  const show = (text: string): void =>
    void process.stderr.write(`\r\x1b[K${text.slice(0, process.stderr.columns - 1)}`);
  const timer = setInterval((): void => show(describe()), 5 * REDRAW_MILLISECONDS);
  return {
    stop(): void {
      clearInterval(timer);
      show("");
    },
  };
}

/** The first Ctrl-C asks for the best result so far, and the second ends the process. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => (controller.signal.aborted ? process.exit(INTERRUPTED) : controller.abort());
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}
