// Bundles our own code into dist/. Dependencies stay in node_modules, except the playground page's.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import { build } from "esbuild";

rmSync("dist/chunks", { recursive: true, force: true });
const forNode = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  packages: "external",
  outdir: "dist",
};

await Promise.all([
  build({ ...forNode, entryPoints: ["src/index.ts"] }),
  build({
    ...forNode,
    entryPoints: { hurdle: "src/cli/hurdle.ts", worker: "src/work/worker.ts", "market-worker": "src/market/worker.ts" },
    splitting: true,
    // Less to parse at start. Names stay, so that a stack trace can be read.
    minifyWhitespace: true,
    lineLimit: 200,
    chunkNames: "chunks/[name]-[hash]",
  }),
  // One function, which src/cli/precompiled.ts calls.
  build({
    ...forNode,
    entryPoints: ["src/cli/answer.ts"],
    format: "iife",
    globalName: "answering",
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "program" },
    banner: { js: "(function (require, program) {" },
    footer: { js: "return answering; })" },
  }),
  build({
    entryPoints: { page: "src/playground/page/main.tsx", index: "src/playground/page/index.html" },
    bundle: true,
    minify: true,
    format: "esm",
    loader: { ".html": "copy" },
    define: { "process.env.NODE_ENV": '"production"' },
    outdir: "dist/playground",
  }),
]);

// V8 saves the bytecode of the functions that have run.
const script = new Script(readFileSync("dist/answer.js", "utf8"));
const { outputOf } = script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
await outputOf("npv", ["1.2m 350k x8 @8.5% tax=25%"]);
writeFileSync("dist/answer.bytecode", script.createCachedData());
