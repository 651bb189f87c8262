/** A progress bar on standard error, if that is a terminal, and Ctrl-C as an AbortSignal. */
import { oneLine } from "../formats/text.js";
import { CLEAR_LINE } from "./output.js";

export interface Progress {
  /** `describe` is called only when the bar is redrawn. */
  update(share: number, describe: () => string): void;
  stop(): void;
}

const REDRAW_MILLISECONDS = 100;
export const INTERRUPTED = 130;

/** A line that wraps cannot be erased. Any letter beyond ASCII may be twice as wide. */
function fitted(text: string): string {
  let room = (process.stderr.columns || 80) - 1;
  const fits = (letter: string): boolean => {
    room -= letter < "\x80" ? 1 : 2;
    return room >= 0;
  };
  return [...text].filter(fits).join("");
}

export async function startProgress(): Promise<Progress> {
  if (!process.stderr.isTTY) return { update: (): void => undefined, stop: (): void => undefined };
  const { Format, SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    format: (options, { progress }, { text }) =>
      fitted(`[${Format.BarFormat(progress, options)}] ${Math.floor(100 * progress)}% ${text}`),
    barsize: Math.min(20, process.stderr.columns >> 2 || 20),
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
  const show = (text: string): void => void process.stderr.write(CLEAR_LINE + fitted(text));
  const timer = setInterval((): void => show(describe()), 5 * REDRAW_MILLISECONDS);
  return {
    stop(): void {
      clearInterval(timer);
      show("");
    },
  };
}

/**
 * The first Ctrl-C asks for the best result so far, and the second ends the process. SIGTERM only ever asks, as a job may get it
 * both from Slurm and from its own script.
 */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => (controller.signal.aborted ? process.exit(INTERRUPTED) : controller.abort());
  process.on("SIGINT", interrupt).on("SIGTERM", () => controller.abort());
  return controller.signal;
}
