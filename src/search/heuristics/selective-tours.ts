/** Ruins and recreates the best tour under clusters or skip costs, for a share of the bound's work that falls while it finds nothing. */
import type { BoundResult, Work } from "../../bound/index.js";
import { pinnedCities } from "../../instance/conditions/selection.js";
import type { Selection } from "../../instance/forms/form.js";
import { cost, type Edge, pairKey } from "../../instance/instance.js";
import { magnitudesWith } from "../../instance/magnitude.js";
import { Random } from "../../instance/random.js";
import { type Groups, nearestGroups, RuinAndRecreate } from "../../tour/ruin-and-recreate.js";
import type { Incumbent } from "../incumbent.js";
import type { SearchProblem } from "../problem.js";
import type { PrimalHeuristic } from "./primal-heuristic.js";

/** For each group: the moves of one run, and those that an iteration of the bound earns. */
const MOVES_PER_RUN = 100;
const MOVES_PER_ITERATION = 0.03;
/** After so many runs in vain, an iteration earns half as many. */
const HALVING_RUNS = 2;

/** A forbidden leg costs more than any detour round it, and a fixed one as much less. */
function groupsOf({ instance, form, include, exclude }: SearchProblem, selection: Selection): Groups {
  const { leaving, arriving, groupOf } = selection;
  const [hub, pinned, fine] = [
    instance.dimension,
    pinnedCities(form.routing),
    16 * magnitudesWith(instance, form.routing.skipCosts).relevant + 1,
  ];
  const legsAmong = (edges: readonly Edge[]): Edge[] =>
    edges.filter(
      ([u, v]) => form.cityEdge(u, v) || [leaving[hub], arriving[hub]].some((end) => end === u || end === v),
    );
  const [fixed, barred] = [legsAmong([...form.fixed, ...include]), legsAmong(exclude)];
  const ruled = new Map(
    [...barred.map((edge) => [edge, fine] as const), ...fixed.map((edge) => [edge, -fine] as const)].map(
      ([edge, amount]) => [pairKey(...edge, form.size), amount],
    ),
  );
  const isRuled = new Uint8Array(form.size);
  for (const vertex of [...fixed, ...barred].flat()) isRuled[vertex] = 1;
  const groups = selection.groups.map((cities) =>
    cities.some((city) => pinned.includes(city)) ? cities.filter((city) => pinned.includes(city)) : cities,
  );
  return {
    groups: form.routing.path ? [...groups, [hub]] : groups,
    groupOf,
    skipCosts: [...selection.skipCosts, Infinity],
    cost(from: number, to: number): number {
      const plain = from === hub || to === hub ? 0 : Math.min(fine, cost(instance, from, to));
      const isSpecial = isRuled[leaving[from]] === 1 && isRuled[arriving[to]] === 1;
      return isSpecial ? plain + (ruled.get(pairKey(leaving[from], arriving[to], form.size)) ?? 0) : plain;
    },
  };
}

export class SelectiveTours implements PrimalHeuristic {
  private search: RuinAndRecreate | undefined;
  private saved: number = 0;
  private runsInVain: number = 0;

  constructor(
    private readonly problem: SearchProblem,
    private readonly selection: Selection,
    private readonly incumbent: Incumbent,
  ) {}

  *afterBound({ iterations, bound }: BoundResult): Work<void> {
    this.saved += (MOVES_PER_ITERATION * iterations) / (1 + this.runsInVain / HALVING_RUNS);
    for (; this.saved >= MOVES_PER_RUN && bound < this.incumbent.cutoff; this.saved -= MOVES_PER_RUN)
      yield* this.improve(1);
  }

  /** One run, of this share of the usual length. It needs no tour to start from. */
  *improve(share: number): Work<void> {
    const { problem, selection, incumbent } = this;
    const [{ tour, length }, { path }, hub] = [incumbent, problem.conditions, problem.instance.dimension];
    if (!this.search) {
      const groups = groupsOf(problem, selection);
      this.search = new RuinAndRecreate(groups, yield* nearestGroups(groups), new Random(problem.seed));
    }
    yield* this.search.run(
      tour && path ? [hub, ...tour] : tour,
      share * MOVES_PER_RUN * selection.groups.length,
      (stops) => {
        const at = stops.indexOf(hub);
        incumbent.offerTour(path ? [...stops.slice(at + 1), ...stops.slice(0, at)] : stops);
      },
    );
    this.runsInVain = incumbent.length < length ? 0 : this.runsInVain + 1;
  }
}
