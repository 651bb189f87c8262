/**
 * A *view* is a graph on which edge assembly crosses two cycles: the symmetric form as it is, or a doubled form *folded*
 * to one vertex for each stop. On roads the two ways between stops cost nearly the same, so good tours share their edges
 * but run along them differently. Folded, they are crossed as they would be under symmetric costs.
 */

import { type Address, copyBytes, flag, type Int, int, type Real, setInt, smaller } from "../machine.js";
import { foldedView, given, plainView, problem, view } from "./frames.js";
import { weight } from "./weights.js";

export function chooseView(isFolded: boolean): void {
  view.isFolded = isFolded;
  view.size = isFolded ? problem.size >> 1 : problem.size;
  view.fixed = isFolded ? foldedView.fixed : plainView.fixed;
  view.neighbours = isFolded ? foldedView.neighbours : plainView.neighbours;
  view.neighbourWeights = isFolded ? foldedView.neighbourWeights : plainView.neighbourWeights;
  view.floors = isFolded ? foldedView.floors : plainView.floors;
}

/** Between two stops of a doubled form. */
export function arc(from: Int, to: Int): Real {
  return weight(from, view.size + to);
}

export function viewWeight(u: Int, v: Int): Real {
  return view.isFolded ? smaller(arc(u, v), arc(v, u)) : weight(u, v);
}

export function placeAfter(place: Int): Int {
  return place + 1 < view.size ? place + 1 : 0;
}

export function placeBefore(place: Int): Int {
  return (place > 0 ? place : view.size) - 1;
}

/** Writes a cycle of the problem as one of the view. @noinline */
export function fold(cycle: Address, folded: Address): void {
  if (!view.isFolded) {
    copyBytes(folded, cycle, 4 * problem.size);
    return;
  }
  const first = flag(int(cycle, 0) >= view.size);
  // A stop is arrived at, and then left.
  const isBackwards = int(cycle, first + 1) === int(cycle, first) + view.size;
  // Forbidden edges may lead a first cycle through some stops backwards. Every second vertex still meets each once.
  for (let place = 0; place < view.size; place++) {
    const vertex = int(cycle, 2 * place + first);
    setInt(folded, isBackwards ? view.size - 1 - place : place, vertex < view.size ? vertex : vertex - view.size);
  }
}

/** And back, in the lighter direction. */
export function unfold(folded: Address, cycle: Address): void {
  if (!view.isFolded) {
    copyBytes(cycle, folded, 4 * problem.size);
    return;
  }
  let excess: Real = 0;
  for (let place = 0, from = int(folded, view.size - 1); place < view.size; from = int(folded, place++))
    excess += arc(from, int(folded, place)) - arc(int(folded, place), from);
  for (let place = 0; place < view.size; place++) {
    const stop = int(folded, excess > 0 ? view.size - 1 - place : place);
    setInt(cycle, 2 * place, view.size + stop);
    setInt(cycle, 2 * place + 1, stop);
  }
}

export function linkAlong(size: Int, vertices: Address, links: Address): void {
  for (let at = 0, previous = int(vertices, size - 1); at < size; previous = int(vertices, at++)) {
    setInt(links, 2 * int(vertices, at), previous);
    setInt(links, 2 * previous + 1, int(vertices, at));
  }
}

/** The neighbour of a vertex that is not `previous`. */
export function onward(links: Address, vertex: Int, previous: Int): Int {
  return int(links, 2 * vertex) ^ int(links, 2 * vertex + 1) ^ previous;
}

/** Follows links from vertex 0. */
export function walkAlong(size: Int, links: Address, vertices: Address): void {
  for (let at = 0, vertex = 0, previous = int(links, 0); at < size; at++) {
    setInt(vertices, at, vertex);
    const next = onward(links, vertex, previous);
    previous = vertex;
    vertex = next;
  }
}

export function linkGiven(): void {
  linkAlong(given.size, given.order, given.links);
}

export function walkGiven(): void {
  walkAlong(given.size, given.links, given.order);
}

export function takeParent(cycle: Address): void {
  fold(cycle, view.order);
  linkAlong(view.size, view.order, view.parentLinks);
  for (let place = 0; place < view.size; place++) setInt(view.places, int(view.order, place), place);
}
