/** The memory that one call's kernels work on, with the kernels themselves: in WebAssembly where that runs. */
import { WASM_BASE64 } from "./kernels/binary.js";
import * as plainKernels from "./kernels/index.js";
import { type Address, useMemory, type Views } from "./kernels/machine.js";

type Kernels = typeof plainKernels;

/** The little of the API that is used, as neither the language's nor Node's types declare it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE_BYTES = 1 << 16;
const MOST_PAGES = 1 << 16;
/** Each array starts at a multiple of this, and has as much room after it for a loop that works on lanes. */
const ALIGNMENT = 16;

/** Pages that are never touched cost nothing, so these are generous. */
const BYTES = { base: 1 << 22, perVertex: 1300, scratchPerVertex: 300 };
const LARGEST_SPARE = 1 << 28;
/** An array that outgrows its place leaves that in memory, while room that is never touched costs nothing. */
const SPARE_ROOM = 1.5;
/** So one that has moved gets this much more, as far as addresses are plentiful, and so does the whole memory. */
const MOST_EXTRA = { factor: 2.5, ofArray: 1 << 24, ofMemory: 1 << 27 };

/** Tests and benchmarks turn this off to reach the plain path. */
export const wasm = { enabled: true };
let compiled: object | undefined;
/** A memory takes gigabytes of address space, so the next call uses the last one again. */
let spare: WeakRef<Arena> | undefined;

function bytesOf(letters: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

function compiledMemory(
  pages: number,
  hostCost: Views["hostCost"],
): { buffer: ArrayBuffer; kernels: Kernels } | undefined {
  try {
    compiled ??= new WebAssembly.Module(bytesOf(atob(WASM_BASE64)));
    const memory = new WebAssembly.Memory({ initial: pages });
    return {
      buffer: memory.buffer,
      kernels: new WebAssembly.Instance(compiled, { env: { memory }, machine: { hostCost } }).exports,
    };
  } catch {
    return undefined;
  }
}

export class Arena implements Views {
  /** These are replaced when the arena grows. Addresses stay as they are, and arrays that have not moved keep their content. */
  bytes: Uint8Array = new Uint8Array(0);
  shorts: Uint16Array = new Uint16Array(0);
  ints: Int32Array = new Int32Array(0);
  reals: Float64Array = new Float64Array(0);
  hostCost: Views["hostCost"] = (): number => Infinity;
  private compiledKernels: Kernels | undefined;
  private readonly regions: Map<string, { readonly address: Address; readonly capacity: number; used: number }> =
    new Map();
  /** By region, the one object that it was last filled for, without keeping that alive, and its parts. */
  private readonly held: Map<string, { readonly owners: WeakSet<object>; readonly at: Record<string, Address> }> =
    new Map();
  private end: Address = 0;

  /** With arbitrary content, and with room for most runs on so many vertices. */
  static acquire(vertexCount: number): Arena {
    const bytes = BYTES.base + BYTES.perVertex * vertexCount;
    const kept = spare?.deref();
    const arena = kept && kept.isCompiled === wasm.enabled ? kept : new Arena();
    spare = undefined;
    arena.regions.clear();
    arena.held.clear();
    arena.end = 0;
    if (arena.bytes.length < Math.min(bytes, MOST_PAGES * PAGE_BYTES)) arena.grow(bytes);
    // Were it to grow bit by bit, its earlier places would stay in memory.
    arena.scratch({ all: BYTES.scratchPerVertex * vertexCount });
    return arena;
  }

  release(): void {
    // Even a weak reference holds it until the present task ends, and building a large result needs the room.
    if (this.bytes.length <= LARGEST_SPARE) spare = new WeakRef(this);
  }

  get isCompiled(): boolean {
    return this.compiledKernels !== undefined;
  }

  get kernels(): Kernels {
    if (!this.compiledKernels) useMemory(this);
    return this.compiledKernels ?? plainKernels;
  }

  /** The place of the array of this name. If it has to become larger it moves, and loses its content. */
  reserve(name: string, bytes: number): Address {
    const present = this.regions.get(name);
    if (present && present.capacity >= bytes) {
      if (bytes > present.used) present.used = bytes;
      return present.address;
    }
    const extra = present ? Math.min(MOST_EXTRA.ofArray, MOST_EXTRA.factor * bytes) : 0;
    const capacity = ALIGNMENT * Math.ceil((SPARE_ROOM * bytes + extra) / ALIGNMENT);
    const address = this.end;
    const end = address + capacity + ALIGNMENT;
    if (end > MOST_PAGES * PAGE_BYTES) throw new RangeError("the candidate graph and its cuts need more than 4 GiB");
    if (end > this.bytes.length) this.grow(2 * end + Math.min(MOST_EXTRA.ofMemory, MOST_EXTRA.factor * end));
    this.end = end;
    this.regions.set(name, { address, capacity, used: bytes });
    return address;
  }

  /** The same, filled with a copy of `values`. */
  store(name: string, values: Int32Array | Float64Array): Address {
    const address = this.reserve(name, values.byteLength);
    (values.BYTES_PER_ELEMENT === 4 ? this.ints : this.reals).set(values, address / values.BYTES_PER_ELEMENT);
    return address;
  }

  /**
   * Room for passing work, which all share, so it lasts only until the next call. A number asks for that many bytes,
   * and an array for a copy of itself. Work that must outlast such calls names a `region` of its own.
   */
  scratch<Name extends string>(
    parts: Record<Name, number | ArrayBufferView>,
    region: string = "scratch",
  ): Record<Name, Address> {
    const names = Object.keys(parts) as Name[];
    const addresses = {} as Record<Name, Address>;
    let size = 0;
    for (const name of names) {
      const part: number | ArrayBufferView = parts[name];
      addresses[name] = size;
      size += ALIGNMENT * Math.ceil((typeof part === "number" ? part : part.byteLength) / ALIGNMENT);
    }
    const start = this.reserve(region, size);
    for (const name of names) {
      const part: number | ArrayBufferView = parts[name];
      addresses[name] += start;
      if (typeof part !== "number")
        this.bytes.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), addresses[name]);
    }
    return addresses;
  }

  /** The same in a region of its own, which is filled again only for another owner. */
  holding<Name extends string>(
    region: string,
    owner: object,
    parts: () => Record<Name, number | ArrayBufferView>,
  ): Record<Name, Address> {
    const present = this.held.get(region);
    if (present?.owners.has(owner)) return present.at;
    const at = this.scratch(parts(), region);
    this.held.set(region, { owners: new WeakSet([owner]), at });
    return at;
  }

  /** A view that lasts until the next `reserve`. */
  intsAt(address: Address, count: number): Int32Array {
    return this.ints.subarray(address / 4, address / 4 + count);
  }

  realsAt(address: Address, count: number): Float64Array {
    return this.reals.subarray(address / 8, address / 8 + count);
  }

  /** A new memory, as growing one detaches its buffer, which slows all typed arrays in V8. */
  private grow(bytes: number): void {
    const pages = Math.min(MOST_PAGES, Math.ceil(bytes / PAGE_BYTES));
    const made = wasm.enabled
      ? compiledMemory(pages, (u: number, v: number): number => this.hostCost(u, v))
      : undefined;
    const buffer = made?.buffer ?? new ArrayBuffer(pages * PAGE_BYTES);
    const old = this.bytes;
    this.compiledKernels = made?.kernels;
    this.bytes = new Uint8Array(buffer);
    this.shorts = new Uint16Array(buffer);
    this.ints = new Int32Array(buffer);
    this.reals = new Float64Array(buffer);
    for (const { address, used } of this.regions.values())
      this.bytes.set(old.subarray(address, address + used), address);
  }
}
