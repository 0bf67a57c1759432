// Bundles our own code into dist/. Dependencies stay in node_modules. What the source imports from devDependencies is bundled:
// the playground page's libraries, and the OpenAI and MCP ones, of whose 34 MB we use about 1 MB.
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

// Whatever an earlier build left would be packed too. The types are tsc's, and stay.
mkdirSync("dist", { recursive: true });
for (const name of readdirSync("dist")) if (name !== "types") rmSync(`dist/${name}`, { recursive: true });

const forNode = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  external: Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies),
  loader: { ".md": "text" },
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
