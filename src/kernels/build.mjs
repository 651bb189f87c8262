// Compiles the kernels into binary.ts, which is committed so that building the package needs no WebAssembly compiler.
// Arguments go to the compiler: --debug keeps the names of the functions for a profile.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import { rolldown } from "rolldown";
import { parseAst } from "rolldown/parseAst";

const SOURCE = fileURLToPath(new URL("..", import.meta.url));
/** The engine does not inline in WebAssembly, so all is inlined but what has this tag: rare paths, and large ones with many callers. */
const CALLED = "@noinline";

async function load(path) {
  const [{ code }] = (await (await rolldown({ input: join(SOURCE, path) })).generate({})).output;
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

/** A frames.ts for the compiler: its whole constants, and each frame as loads and stores at the places of its fields. */
async function compiledFrames(path) {
  const { layoutOf, FRAME_HEADER_BYTES } = await load("kernels/frame.ts");
  return Object.entries(await load(path)).flatMap(([name, value]) => {
    if (Number.isInteger(value)) return `export const ${name}: i32 = ${value};`;
    if (typeof value === "function") return [];
    if (!value.declaration) throw new Error(`${path}: ${name} is neither a frame nor a whole number`);
    const fields = layoutOf(value.declaration).map(([field, kind, place]) => {
      if (place >= value.declaration.header + FRAME_HEADER_BYTES)
        throw new Error(`${path}: ${name} has too many fields`);
      const [type, stored] = { real: ["f64", "f64"], flag: ["bool", "i32"] }[kind] ?? ["i32", "i32"];
      return `@inline static get ${field}(): ${type} { return <${type}>load<${stored}>(${place}); }
        @inline static set ${field}(value: ${type}) { store<${stored}>(${place}, <${stored}>value); }`;
    });
    return [`export class ${name} {`, ...fields, "}"];
  });
}

/** The compiler knows no imports of types, and inlines only what it is told to. */
function compiledKernels(path) {
  const text = readFileSync(join(SOURCE, path), "utf8");
  let end = 0;
  return parseAst(text, { lang: "ts" }).body.map((statement) => {
    const [comment, code] = [text.slice(end, statement.start), text.slice(statement.start, statement.end)];
    const { type, kind, specifiers, source } = statement.declaration ?? statement;
    end = statement.end;
    if (kind === "let") throw new Error(`${path}: a kernel's state belongs in a frame: ${code}`);
    if (type === "ImportDeclaration")
      return `${comment}import { ${specifiers.map(({ local }) => local.name)} } from ${source.raw};`;
    return comment + (type === "FunctionDeclaration" && !comment.includes(CALLED) ? `@inline ${code}` : code);
  });
}

/** It asks for a.js.ts where a.js is imported. */
async function readFile(asked) {
  const path = asked.replace(".js.ts", ".ts");
  if (!existsSync(join(SOURCE, path))) return null;
  if (basename(path) === "frames.ts") return (await compiledFrames(path)).join("\n");
  return compiledKernels(path === "kernels/machine.ts" ? "kernels/machine.as.ts" : path).join("");
}

const options = `-O3 --runtime stub --enable simd --importMemory --noExportMemory`.split(" ");
let binary;
const { error, stderr } = await asc.main(["kernels/index.ts", "-o", "out.wasm", ...options, ...process.argv.slice(2)], {
  readFile,
  writeFile: (_, content) => {
    binary = content;
  },
  listFiles: () => [],
});
if (error) throw new Error(String(stderr), { cause: error });
const comment = "/** Generated from the other files of this folder by `npm run build:wasm`. */";
const text = `${comment}\nexport const WASM_BASE64: string =\n  "${Buffer.from(binary).toString("base64")}";\n`;
writeFileSync(new URL("binary.ts", import.meta.url), text);
