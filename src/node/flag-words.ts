/** The library's advice in the words of the command. */
import { type Advice, reworded } from "../instance/advice.js";
import type { InputError } from "../instance/errors.js";
import type { Instance } from "../instance/instance.js";

function flagOf(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** As a shell needs it. Double quotes are those that Windows knows too. */
function argumentOf(value: string): string {
  if (/^[\p{L}\p{N}_.,:/+-]+$/u.test(value)) return value;
  return /["$`\\!]/.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : `"${value}"`;
}

function flagsFor({ option = "", options }: Advice): string {
  if (!options) return `--${flagOf(option)}`;
  const flags = Object.entries(options).map(([name, value]) => {
    if (typeof value === "boolean") return `--${value ? "" : "no-"}${flagOf(name)}`;
    const text = name === "metric" && value === "EXACT" ? "exact" : String(value);
    return `--${flagOf(name)}${text.startsWith("-") ? "=" : " "}${argumentOf(text)}`;
  });
  return flags.join(" ");
}

export function messageWithFlags({ message, advice }: InputError): string {
  return reworded(message, advice, flagsFor);
}

/** For its warnings, and the sentence on how it was read. */
export function withFlagWords(instance: Instance): Instance {
  const { warnings, readAs, advice } = instance;
  const inFlags = (text: string): string => reworded(text, advice, flagsFor);
  return { ...instance, warnings: warnings.map(inFlags), readAs: readAs && inFlags(readAs) };
}
