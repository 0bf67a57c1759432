// Before the tests run, turns each source file into plain JavaScript under build/, for vitest.config.js to point them at.
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

export async function setup() {
  rmSync("build", { recursive: true, force: true });
  const files = readdirSync("src", { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file));
  await build({
    entryPoints: files.map((file) => `src/${file}`),
    outdir: "build",
    format: "esm",
    platform: "node",
    target: "node20",
    sourcemap: true,
    // Only the guide's text is bundled in. Every other import stays as it is.
    bundle: true,
    packages: "external",
    external: ["*.js"],
    loader: { ".md": "text" },
  });
}
