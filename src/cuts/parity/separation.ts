/**
 * Finds parity cuts that the average 1-tree x violates. Start here for this folder.
 *
 * An example on six vertices. Each edge of the two triangles has x = 1/2, and each of the three between them x = 1:
 *
 *     1 ----------- 4
 *     | \         / |
 *     |  2 ----- 5  |
 *     | /         \ |
 *     3 ----------- 6
 *
 * 1. Take inequalities that every tour obeys, and that x meets with little or no slack: here x(14) <= 1, x(25) <= 1
 *    and x(36) <= 1. Each is a *row* (rows.ts) that notes its edges with an odd coefficient, whether its right side is
 *    odd, and its slack as a weight. Rows come from edges, from earlier cuts, and from pairs of neighbouring sets
 *    (domino.ts). known-rows.ts and merging.ts find them. Those and the next files are in kernels/cuts.
 * 2. The odd edges of these three rows, 14, 25 and 36, are just the border of H = {1, 2, 3}. So adding the degree
 *    equations of H, whose right sides make 6, leaves every coefficient even:
 *
 *        2 (x(12) + x(13) + x(23) + x(14) + x(25) + x(36)) <= 3 + 6
 *
 * 3. The right side is odd. Halving and rounding down gives the limit 4 (parity-cut.ts), and x has 4.5.
 *
 * So the task is to find rows whose odd edges add up to a border, whose right sides add up to an odd number, and whose
 * weights add up to less than 1. With edges written as vectors over GF(2) in which every border is zero (window.ts),
 * such rows are a light odd circuit of a binary matroid. Gaussian elimination gives many circuits (circuits.ts), and adding
 * even ones makes the odd ones lighter (polish.ts).
 *
 * That needs no planarity, so points, matrices and doubled graphs work alike. A large graph is searched in parts
 * (windows.ts here), which keeps the time near linear.
 */

import type { Random } from "../../instance/random.js";
import type { Arena } from "../../kernels/arena.js";
import { average, circuits, polish, proposals } from "../../kernels/cuts/frames.js";
import type { Work } from "../../tree/work.js";
import { CutBuilder } from "./builder.js";
import type { ParityCut } from "./parity-cut.js";
import { Rows, slackOf } from "./rows.js";
import { type AverageTree, openSupport, type Support } from "./support.js";
import { windowsOf } from "./windows.js";

export interface SeparationEffort {
  /** How often sets are merged into dominoes, and how many greedy bases are taken. */
  readonly mergings: number;
  readonly bases: number;
  /** Each base takes the rows by their costs plus up to this much noise. */
  readonly costNoise: number;
  /** Odd circuits up to this weight are polished. Below 1, one is a violated cut. */
  readonly heaviestOdd: number;
  /** The greatest size of a new cut, and the most vertices in a window. */
  readonly largestCut: number;
  readonly largestWindow: number;
  /** In the border form, where 1 is the most. */
  readonly leastViolation: number;
  /** A circuit is passed over if more than this share of its parts serve three new cuts already. */
  readonly crowding: number;
}

export interface WindowPlan extends SeparationEffort {
  readonly random: Random;
  readonly arena: Arena;
  isKnown(key: number): boolean;
  /** Asked between windows, so that a time limit holds on large instances. */
  isOver?(): boolean;
}

export interface ParityPlan extends WindowPlan {
  /** The cuts that carry weight now, which may become parents, and so may their ancestors. */
  readonly active: readonly ParityCut[];
}

/** Takes the proposals that are most violated for their size first. A row serves in few, which spreads them over the instance. */
function searchWindow(
  support: Support,
  active: readonly ParityCut[],
  plan: WindowPlan,
  builder: CutBuilder,
): ParityCut[] {
  const { arena, random } = plan;
  const rows = new Rows(arena, support, active, plan.mergings, random);
  const sizes = { ...support, rowCount: arena.kernels.countRows(), oddEdgeCount: arena.kernels.countOddEdges() };
  arena.open(polish, arena.open(circuits, sizes));
  const opened = arena.open(proposals, sizes);
  arena.kernels.seedDraws(random.below(2 ** 30));
  const count = arena.kernels.propose(
    plan.bases,
    plan.leastViolation,
    plan.largestCut,
    plan.heaviestOdd,
    plan.costNoise,
  );
  const found: ParityCut[] = [];
  for (let rank = 0; rank < count; rank++) {
    const place = opened.ranked[rank];
    const parts = arena.kernels.isCrowded(place, plan.crowding) ? undefined : rows.partsOf(place);
    const cut = parts && builder.build(parts);
    if (!cut || plan.isKnown(cut.key) || !(-2 * slackOf(arena, cut) > plan.leastViolation)) continue;
    found.push(cut);
    arena.kernels.noteUses(place);
  }
  return found;
}

/** A window's vertices, and the active cuts that start in it. */
interface Window {
  readonly vertices: Int32Array;
  readonly active: readonly ParityCut[];
}

export function windowsFor(graph: AverageTree, { largestWindow, random, active }: ParityPlan): Window[] {
  const windows = windowsOf(graph, largestWindow, random).map((vertices) => ({ vertices, active: [] as ParityCut[] }));
  if (windows.length === 1) return [{ ...windows[0], active }];
  const windowOf = new Int32Array(graph.vertexCount);
  for (const [index, { vertices }] of windows.entries()) for (const vertex of vertices) windowOf[vertex] = index;
  for (const cut of active) windows[windowOf[cut.blocks[0].members[0] ?? 0]].active.push(cut);
  return windows;
}

export function* searchWindows(graph: AverageTree, windows: readonly Window[], plan: WindowPlan): Work<ParityCut[]> {
  plan.arena.open(average, graph);
  const builder = new CutBuilder(plan.arena, graph.vertexCount);
  const found: ParityCut[] = [];
  for (const { vertices, active } of windows) {
    yield;
    if (plan.isOver?.()) break;
    found.push(...searchWindow(openSupport(plan.arena, vertices), active, plan, builder));
  }
  return found;
}

export function separateParity(graph: AverageTree, plan: ParityPlan): Work<ParityCut[]> {
  return searchWindows(graph, windowsFor(graph, plan), plan);
}
