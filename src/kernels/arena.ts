/** The memory that one call's kernels work on, with the kernels themselves: in WebAssembly where that runs. */

import { WASM_BASE64 } from "./binary.js";
import {
  bindFrames,
  type Declaration,
  FIELD_BYTES,
  type Field,
  type Fields,
  HEADERS_END,
  type Items,
  type ItemsType,
  PASSING,
  type Values,
} from "./frame.js";
import * as plainKernels from "./index.js";
import { type Address, type Host, useMemory, type Views } from "./machine.js";

type Kernels = typeof plainKernels;

/** The little of the API that is used, as neither the language's nor Node's types declare it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE_BYTES = 1 << 16;
const MOST_PAGES = 1 << 16;
/** Each array starts at a multiple of this, and has room up to the next one, for a loop that works on lanes. */
const ALIGNMENT = 16;

/** Pages that are never touched cost nothing, so these are generous. */
const BYTES = { base: 1 << 22, perVertex: 1300, passingPerVertex: 300 };
/** A call on more vertices has an arena of its own, as building its result needs the room. */
const MOST_SHARING_VERTICES = 200_000;
/** A frame that outgrows its place leaves that in memory, while room that is never touched costs nothing. */
const SPARE_ROOM = 1.5;
/** So one that has moved gets this much more, as far as addresses are plentiful, and so does the whole memory. */
const MOST_EXTRA = { factor: 2.5, ofFrame: 1 << 26, ofMemory: 1 << 27 };

/** Tests and benchmarks turn this off to reach the plain path. */
export const wasm = { enabled: true };
let compiled: object | undefined;
/**
 * A memory takes gigabytes of address space, so the next call uses the last one again. Even a weak reference holds it
 * until the present task ends, so one that has been here must always come back: a search would pile up the others.
 */
let spare: WeakRef<Arena> | undefined;

function bytesOf(letters: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

function compiledMemory(pages: number, host: Host): { buffer: ArrayBuffer; kernels: Kernels } | undefined {
  try {
    compiled ??= new WebAssembly.Module(bytesOf(atob(WASM_BASE64)));
    const memory = new WebAssembly.Memory({ initial: pages });
    return {
      buffer: memory.buffer,
      kernels: new WebAssembly.Instance(compiled, { env: { memory }, "machine.js": host }).exports,
    };
  } catch {
    return undefined;
  }
}

function roomFor({ kind, length }: Field): number {
  return typeof kind === "string" ? 0 : ALIGNMENT * (Math.floor((length * kind.BYTES_PER_ELEMENT) / ALIGNMENT) + 1);
}

type Content = Record<string, number | boolean | Items>;

/** A frame's fields in their order, of which the first are given, and the host's view of them. */
interface Layout {
  readonly names: readonly string[];
  readonly givenCount: number;
  readonly content: Content;
}

export class Arena implements Views {
  /** These are replaced when the arena grows. */
  bytes: Uint8Array = new Uint8Array(0);
  shorts: Uint16Array = new Uint16Array(0);
  ints: Int32Array = new Int32Array(0);
  reals: Float64Array = new Float64Array(0);
  /** Whoever runs a kernel that asks one of these sets it first. */
  readonly host: Host = { sphericalCost: () => Infinity, edgeSurcharge: () => 0, markedWeight: () => Infinity };
  private buffer: ArrayBuffer = new ArrayBuffer(0);
  private compiledKernels: Kernels | undefined;
  /** By the frame that has it, or PASSING. */
  private readonly regions: Map<
    Declaration | boolean,
    { readonly address: Address; readonly capacity: number; used: number }
  > = new Map();
  private readonly opened: Map<Declaration, Layout> = new Map();
  private readonly owners: Map<object, WeakSet<object>> = new Map();
  private end: Address = HEADERS_END;
  private vertexCount: number = 0;

  /** With no frame open, and with room for most runs on so many vertices. */
  static acquire(vertexCount: number): Arena {
    const bytes = BYTES.base + BYTES.perVertex * vertexCount;
    const isShared = vertexCount <= MOST_SHARING_VERTICES;
    const kept = isShared ? spare?.deref() : undefined;
    const arena = kept && kept.isCompiled === wasm.enabled ? kept : new Arena();
    if (isShared) spare = undefined;
    // Calls on as many vertices keep the frames where they are, as a page that was once touched stays in memory.
    if (arena.vertexCount !== vertexCount) arena.forgetRegions();
    arena.vertexCount = vertexCount;
    arena.opened.clear();
    arena.owners.clear();
    if (arena.bytes.length < Math.min(bytes, MOST_PAGES * PAGE_BYTES)) arena.grow(bytes);
    // Were it to grow bit by bit, its earlier places would stay in memory.
    arena.reserve(PASSING, BYTES.passingPerVertex * vertexCount);
    return arena;
  }

  release(): void {
    if (this.vertexCount <= MOST_SHARING_VERTICES) spare = new WeakRef(this);
  }

  private forgetRegions(): void {
    this.regions.clear();
    this.end = HEADERS_END;
  }

  get isCompiled(): boolean {
    return this.compiledKernels !== undefined;
  }

  get kernels(): Kernels {
    if (this.compiledKernels) return this.compiledKernels;
    useMemory(this);
    bindFrames();
    return plainKernels;
  }

  /**
   * Lays the frame out afresh, with copies of what is given. It returns the same object each time. An array that is
   * taken out of that object serves only until the next frame is opened, as the arena may then grow.
   */
  open<Given extends Fields, Own extends Fields>(
    { declaration }: { declaration: Declaration<Given, Own> },
    given: NoInfer<Values<Given>>,
  ): Readonly<Values<Given & Own>> {
    const [own, kinds] = [declaration.own(given), declaration.given];
    const { names, givenCount, content } = this.opened.get(declaration) ?? this.layOut(declaration, own);
    const fields = names.map((name, index): Field => {
      if (index >= givenCount) return own[name];
      const start = given[name] as Content[string];
      return { kind: kinds[name].kind, length: typeof start === "object" ? start.length : 0, start };
    });
    let size = 0;
    for (const field of fields) size += roomFor(field);
    let address = this.reserve(declaration.isPassing || declaration, size);
    for (let index = 0; index < fields.length; index++) {
      content[names[index]] = this.write(fields[index], declaration.header + FIELD_BYTES * index, address);
      address += roomFor(fields[index]);
    }
    return content as never;
  }

  private layOut(declaration: Declaration, own: Fields): Layout {
    const fields = { ...declaration.given, ...own };
    const layout = {
      names: Object.keys(fields),
      givenCount: Object.keys(declaration.given).length,
      content: fields as never,
    };
    this.opened.set(declaration, layout);
    return layout;
  }

  /** The same, unless the frame was last opened for this owner, which it does not keep alive. Then it returns nothing. */
  openFor<Given extends Fields, Own extends Fields>(
    owner: object,
    frame: { declaration: Declaration<Given, Own> },
    given: NoInfer<Values<Given>>,
  ): Readonly<Values<Given & Own>> | undefined {
    if (this.owners.get(frame)?.has(owner)) return undefined;
    const opened = this.open(frame, given);
    this.owners.set(frame, new WeakSet([owner]));
    return opened;
  }

  /** Fills a field's place in the header, and if it is an array, starts that at the address. */
  private write({ kind, length, start }: Field, place: Address, address: Address): Content[string] {
    if (typeof kind === "string") {
      if (kind === "real") this.reals[place / 8] = Number(start);
      else this.ints[place / 4] = Number(start);
      return start ?? 0;
    }
    this.ints[place / 4] = address;
    const items = new kind(this.buffer, address, length);
    if (typeof start === "object") items.set(start);
    else if (typeof start === "number") items.fill(start);
    return items;
  }

  /** A region that has to become larger moves, and loses its content. */
  private reserve(name: Declaration | boolean, bytes: number): Address {
    const present = this.regions.get(name);
    if (present && present.capacity >= bytes) {
      if (bytes > present.used) present.used = bytes;
      return present.address;
    }
    const extra = present ? Math.min(MOST_EXTRA.ofFrame, MOST_EXTRA.factor * bytes) : 0;
    const capacity = ALIGNMENT * Math.ceil((SPARE_ROOM * bytes + extra) / ALIGNMENT);
    const address = this.end;
    const end = address + capacity;
    if (end > MOST_PAGES * PAGE_BYTES) throw new RangeError("the candidate graph and its cuts need more than 4 GiB");
    if (end > this.bytes.length) this.grow(2 * end + Math.min(MOST_EXTRA.ofMemory, MOST_EXTRA.factor * end));
    this.end = end;
    this.regions.set(name, { address, capacity, used: bytes });
    return address;
  }

  /** A new memory, as growing one detaches its buffer, which slows all typed arrays in V8. */
  private grow(bytes: number): void {
    const pages = Math.min(MOST_PAGES, Math.ceil(bytes / PAGE_BYTES));
    const { host } = this;
    const asked: Host = {
      sphericalCost: (u, v) => host.sphericalCost(u, v),
      edgeSurcharge: (u, v) => host.edgeSurcharge(u, v),
      markedWeight: (u, v) => host.markedWeight(u, v),
    };
    const made = wasm.enabled ? compiledMemory(pages, asked) : undefined;
    const buffer = made?.buffer ?? new ArrayBuffer(pages * PAGE_BYTES);
    const old = this.bytes;
    this.compiledKernels = made?.kernels;
    this.buffer = buffer;
    this.bytes = new Uint8Array(buffer);
    this.shorts = new Uint16Array(buffer);
    this.ints = new Int32Array(buffer);
    this.reals = new Float64Array(buffer);
    for (const { address, used } of [{ address: 0, used: HEADERS_END }, ...this.regions.values()])
      this.bytes.set(old.subarray(address, address + used), address);
    for (const { content } of this.opened.values()) {
      for (const [name, items] of Object.entries(content))
        if (typeof items === "object")
          content[name] = new (items.constructor as ItemsType)(buffer, items.byteOffset, items.length);
    }
  }
}
