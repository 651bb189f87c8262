// Compiles kernels.ts into ../wasm-binary.ts, which is committed so that building the package needs only tsc.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const source = readFileSync(new URL("kernels.ts", import.meta.url), "utf8");
const options = { optimizeLevel: 3, runtime: "stub", enable: ["simd"], importMemory: true, noExportMemory: true };
const { error, stderr, binary } = await asc.compileString(source, options);
if (error) throw new Error(String(stderr));
const comment = "/** Generated from assembly/kernels.ts by `npm run build:wasm`. */";
const text = `${comment}\nexport const WASM_BASE64: string =\n  "${Buffer.from(binary).toString("base64")}";\n`;
writeFileSync(new URL("../wasm-binary.ts", import.meta.url), text);
