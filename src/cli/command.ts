import type { Argv, InferredOptionTypes, Options, PositionalOptions } from "yargs";

export interface Command {
  /** As yargs writes it, such as "length <file> <tour>". */
  readonly usage: string;
  readonly describe: string;
  readonly positionals: Record<string, PositionalOptions>;
  readonly options: Record<string, Options>;
  /** Pairs of a command line and what it does. */
  readonly examples: readonly (readonly [string, string])[];
}

/** The parsed arguments of a command. */
export type Flags<Declared extends Command> = InferredOptionTypes<Declared["options"] & Declared["positionals"]>;

/** Returns the function that adds the command to the parser. */
export function defineCommand<Declared extends Command>(
  command: Declared,
  run: (flags: Flags<Declared>) => Promise<void>,
): (parser: Argv) => void {
  const declare = (parser: Argv): Argv => {
    for (const [name, positional] of Object.entries(command.positionals)) parser.positional(name, positional);
    return parser
      .options(command.options)
      .example(command.examples.map(([line, meaning]: readonly string[]): [string, string] => [line, meaning]));
  };
  return (parser: Argv): void => {
    parser.command(
      command.usage,
      command.describe,
      declare,
      (flags: unknown): Promise<void> => run(flags as Flags<Declared>),
    );
  };
}
