/** A row for each method inside a search: how many instances it proves, and with how much work. */
import { InputError } from "../../instance/errors.js";
import { MEASURES, shown } from "../measures.js";
import { counted } from "../settings.js";
import { mean, type Study } from "../study.js";
import type { Column, Table } from "./table.js";

/** Added before the logarithm and taken off after it, so that neither the easiest nor the hardest instances decide. */
const SHIFTS = { nodes: 10, seconds: 1 };
const MEANS = `nodes, seconds: geometric means, shifted by ${SHIFTS.nodes} nodes and ${SHIFTS.seconds} second.`;

function shiftedMean(values: readonly number[], shift: number): number | undefined {
  const logarithm = mean(values.map((value) => Math.log(value + shift)));
  return logarithm === undefined ? undefined : Math.exp(logarithm) - shift;
}

export function searchTable(whole: Study): Table {
  if (whole.searches.length === 0) throw new InputError("option", "--layout searches needs runs of a search");
  const study = whole.withOnly(whole.searches);
  const { common, series } = study;
  const provedBy = (name: string): string[] => common.filter((instance) => study.isFinished(instance, name));
  const byAll = common.filter((instance) => series.every((name) => study.isFinished(instance, name)));
  // Where a run has hit a limit, only the instances that all have proved compare like with like.
  const scopes = [
    { instances: common, suffix: "" },
    ...(byAll.length < common.length && byAll.length > 0 ? [{ instances: byAll, suffix: ` on ${byAll.length}` }] : []),
  ];
  const keys = ["nodes", "seconds"] as const;
  const meanings = [
    MEANS,
    ...(scopes.length > 1 ? [`on ${byAll.length}: the instances that every method has proved.`] : []),
  ];
  const columns: Column[] = [
    { title: "method", numeric: false, role: "key" },
    { title: `proved of ${common.length}`, names: ["proved"], numeric: true, meaning: ["proved: with every seed."] },
    ...scopes.flatMap(({ suffix }) => keys.map((key) => ({ title: key + suffix, numeric: true, meaning: meanings }))),
  ];
  const work = (name: string, instances: readonly string[], key: (typeof keys)[number]): string => {
    const values = instances.map((instance) => study.value(MEASURES[key], instance, name) ?? 0);
    return shown(MEASURES[key], shiftedMean(values, SHIFTS[key]));
  };
  return {
    columns,
    rows: series.map((name) => [
      name,
      `${provedBy(name).length}`,
      ...scopes.flatMap(({ instances }) => keys.map((key) => work(name, instances, key))),
    ]),
    footer: [],
    title: `The methods inside a search, on ${counted(common.length, "instance")}. ${study.settings}`,
    notes: study.notes,
  };
}
