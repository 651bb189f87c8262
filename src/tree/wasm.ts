/** Loads the WebAssembly kernels. Where that is not possible, callers take their plain path, with the same results. */
import { WASM_BASE64 } from "./wasm-binary.js";

/** assembly/kernels.ts describes the arguments. */
interface Kernels {
  spanningForest(...args: [number, number, number, number, number, number, number]): number;
  nextPassing(...args: [number, number, number, number, number, number, number, number, number]): number;
}

/** The little of the API that is used, as neither the language's nor Node's types declare it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

/** One memory serves all callers in turn, as each takes gigabytes of address space. */
export interface Scratch {
  readonly kernels: Kernels;
  readonly integers: Int32Array;
  readonly doubles: Float64Array;
  /** Whose data the memory holds. */
  owner: unknown;
}

const PAGE_BYTES = 1 << 16;

/** Tests and benchmarks turn this off to reach the plain path. */
export const wasm = { enabled: true };
let compiled: object | undefined;
let shared: WeakRef<Scratch> | undefined;

/** A memory of at least this size. It is never grown: that detaches its buffer, which slows all typed arrays in V8. */
export function scratchOf(bytes: number): Scratch | undefined {
  if (!wasm.enabled) return undefined;
  const present = shared?.deref();
  if (present && present.integers.byteLength >= bytes) return present;
  try {
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(WASM_BASE64), (letter: string): number => letter.charCodeAt(0)),
    );
    const memory = new WebAssembly.Memory({ initial: 16 + Math.ceil((1.5 * bytes) / PAGE_BYTES) });
    const kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
    const scratch = {
      kernels,
      integers: new Int32Array(memory.buffer),
      doubles: new Float64Array(memory.buffer),
      owner: undefined,
    };
    shared = new WeakRef(scratch);
    return scratch;
  } catch {
    wasm.enabled = false;
    return undefined;
  }
}
