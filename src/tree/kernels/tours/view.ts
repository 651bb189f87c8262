/**
 * A *view* is a graph on which edge assembly crosses two cycles: the symmetric form as it is, or a doubled form *folded*
 * to one vertex for each stop. On roads the two ways between stops cost nearly the same, so good tours share their edges
 * but run along them differently. Folded, they are crossed as they would be under symmetric costs.
 */
import { take } from "../layout.js";
import { type Address, copyBytes, flag, type Int, int, type Real, setInt, smaller } from "../machine.js";
import { size, weight } from "./weights.js";

export let isFolded: boolean = false;
export let viewSize: Int = 0;
/** The fixed edges in the view's vertices, and its neighbours as in tour/neighbours.ts. */
export let viewFixed: Address = 0;
export let neighbours: Address = 0;
export let neighbourWeights: Address = 0;
export let width: Int = 0;
/** Vertex to the weight of its lightest edge, as far as its neighbours show. */
export let floors: Address = 0;
/** The first parent: its vertices in order, each one's place, and its two neighbours at 2 v and 2 v + 1. */
export let order: Address = 0;
export let places: Address = 0;
export let parentLinks: Address = 0;

export function layOutView(): void {
  order = take(4 * size);
  places = take(4 * size);
  parentLinks = take(8 * size);
}

export function useView(
  folded: boolean,
  fixedEnds: Address,
  vertices: Address,
  weights: Address,
  slots: Int,
  lightest: Address,
): void {
  isFolded = folded;
  viewSize = folded ? size >> 1 : size;
  viewFixed = fixedEnds;
  neighbours = vertices;
  neighbourWeights = weights;
  width = slots;
  floors = lightest;
}

/** Between two stops of a doubled form. */
export function arc(from: Int, to: Int): Real {
  return weight(from, viewSize + to);
}

export function viewWeight(u: Int, v: Int): Real {
  return isFolded ? smaller(arc(u, v), arc(v, u)) : weight(u, v);
}

export function placeAfter(place: Int): Int {
  return place + 1 < viewSize ? place + 1 : 0;
}

export function placeBefore(place: Int): Int {
  return (place > 0 ? place : viewSize) - 1;
}

/** Writes a cycle of the problem as one of the view. */
export function fold(cycle: Address, folded: Address): void {
  if (!isFolded) {
    copyBytes(folded, cycle, 4 * size);
    return;
  }
  const first = flag(int(cycle, 0) >= viewSize);
  // A stop is arrived at, and then left.
  const isBackwards = int(cycle, first + 1) === int(cycle, first) + viewSize;
  // Forbidden edges may lead a first cycle through some stops backwards. Every second vertex still meets each once.
  for (let place = 0; place < viewSize; place++) {
    const vertex = int(cycle, 2 * place + first);
    setInt(folded, isBackwards ? viewSize - 1 - place : place, vertex < viewSize ? vertex : vertex - viewSize);
  }
}

/** And back, in the lighter direction. */
export function unfold(folded: Address, cycle: Address): void {
  if (!isFolded) {
    copyBytes(cycle, folded, 4 * size);
    return;
  }
  let excess: Real = 0;
  for (let place = 0, from = int(folded, viewSize - 1); place < viewSize; from = int(folded, place++))
    excess += arc(from, int(folded, place)) - arc(int(folded, place), from);
  for (let place = 0; place < viewSize; place++) {
    const stop = int(folded, excess > 0 ? viewSize - 1 - place : place);
    setInt(cycle, 2 * place, viewSize + stop);
    setInt(cycle, 2 * place + 1, stop);
  }
}

export function linkAlong(vertices: Address, links: Address): void {
  for (let at = 0, previous = int(vertices, viewSize - 1); at < viewSize; previous = int(vertices, at++)) {
    setInt(links, 2 * int(vertices, at), previous);
    setInt(links, 2 * previous + 1, int(vertices, at));
  }
}

/** The neighbour of a vertex that is not `previous`. */
export function onward(links: Address, vertex: Int, previous: Int): Int {
  return int(links, 2 * vertex) ^ int(links, 2 * vertex + 1) ^ previous;
}

/** Follows links from vertex 0. */
export function walkAlong(links: Address, vertices: Address): void {
  for (let at = 0, vertex = 0, previous = int(links, 0); at < viewSize; at++) {
    setInt(vertices, at, vertex);
    const next = onward(links, vertex, previous);
    previous = vertex;
    vertex = next;
  }
}

export function takeParent(cycle: Address): void {
  fold(cycle, order);
  linkAlong(order, parentLinks);
  for (let place = 0; place < viewSize; place++) setInt(places, int(order, place), place);
}
