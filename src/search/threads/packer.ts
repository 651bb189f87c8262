/** Takes the parity cuts that the other end has out of the messages between a search and a worker, and puts them back. */
import { CutCodec, type WeightedParityCut } from "../../bound/index.js";
import type { Proved, Subproblem } from "../subproblem.js";
import type { WorkRequest, WorkResult } from "./worker.js";

type Cuts = readonly WeightedParityCut[];
type CutSets = Pick<WeightedParityCut, "handle" | "sets">;
type Change = (cuts: Cuts) => Cuts;

/** Its handle and sets are empty if the other end has them. */
interface EncodedCut extends WeightedParityCut {
  readonly id: number;
}

const MEMORY = 32;
const NO_SETS: CutSets = { handle: [], sets: [] };

function inHolder<Holder extends { readonly parityCuts?: Cuts }>(
  holder: Holder | undefined,
  change: Change,
): Holder | undefined {
  return holder?.parityCuts ? { ...holder, parityCuts: change(holder.parityCuts) } : holder;
}

function inNode(node: Subproblem, change: Change): Subproblem {
  return { ...node, warmStart: inHolder(node.warmStart, change) };
}

function inProved<Given extends Proved>(proved: Given, change: Change): Given {
  return { ...proved, duals: inHolder(proved.duals, change) };
}

function inMessage(given: WorkRequest | WorkResult, change: Change): WorkRequest | WorkResult {
  const message = given.news ? { ...given, news: given.news.map(change) } : given;
  if (!("outcome" in message)) return { ...message, node: message.node && inNode(message.node, change) };
  if (!message.outcome) return message;
  const children = message.outcome.children.map((node) => inNode(node, change));
  return { ...message, outcome: { ...inProved(message.outcome, change), children } };
}

export class Packer {
  /** Results share the sets of a cut that they have in common. */
  private readonly codec: CutCodec<CutSets> = new CutCodec(MEMORY, ({ sets }) => sets);

  pack<Message extends WorkRequest | WorkResult>(message: Message): Message {
    return this.pass(message, (cut): EncodedCut => {
      const { id, isNew } = this.codec.send({ handle: cut.handle, sets: cut.sets });
      return { ...cut, ...(!isNew && NO_SETS), id };
    });
  }

  unpack<Message extends WorkRequest | WorkResult>(message: Message): Message {
    return this.pass(message, (cut) => {
      const { id, handle, sets, parents, multiplier } = cut as EncodedCut;
      // A frozen cut need not be checked again by the bound.
      const frozen = (): CutSets => ({
        handle: Object.freeze(handle),
        sets: Object.freeze(sets.map((set) => Object.freeze(set))),
      });
      return { ...this.codec.receive(id, frozen), parents, multiplier };
    });
  }

  private pass<Message extends WorkRequest | WorkResult>(
    message: Message,
    each: (cut: WeightedParityCut) => WeightedParityCut,
  ): Message {
    // A node's duals and both its children have one list, which then travels once and stays shared.
    const lists = new Map<Cuts, Cuts>();
    const changed = inMessage(message, (cuts) => {
      if (!lists.has(cuts)) lists.set(cuts, cuts.map(each));
      return lists.get(cuts) as Cuts;
    }) as Message;
    this.codec.endMessage();
    return changed;
  }
}
