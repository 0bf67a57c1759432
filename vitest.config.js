import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// The tests run much code a few thousand times, and little of it for long. Left to itself, V8 spends a quarter of the
// suite's processor time on optimising that in the background. Later versions have no interrupt budget.
const execArgv = [
  "--no-turbo-inlining",
  "--single-threaded-gc",
  "--min-semi-space-size=32",
  "--max-semi-space-size=64",
  ...(process.version.startsWith("v20.") ? ["--interrupt-budget=1000000"] : []),
];

// Vite's own loader turns each use of an import into a getter's call, which slows the source by about a fifth.
// So the tests' imports of src/ go to a plain JavaScript copy in build/, which Node loads itself.
const BUILD = fileURLToPath(new URL("build/", import.meta.url));
const alias = [{ find: /^(?:\.\.\/)+src\//, replacement: BUILD }];

// A long fuzz has no time limit.
const testTimeout = process.env.FUZZ_RUNS ? 0 : 60_000;

const project = (name, include, exclude = [], isolate = true) => ({
  test: {
    name,
    include,
    exclude,
    isolate,
    execArgv,
    alias,
    server: { deps: { external: [/\/build\/.*\.js$/] } },
    testTimeout,
    hookTimeout: 60_000,
  },
});

// The unit and operations projects need only Node. The others need Chromium, LibreOffice and PostgreSQL.
export default defineConfig({
  test: {
    globalSetup: "test/support/transpile.js",
    projects: [
      project("unit", ["test/**/*.test.js"], ["test/{operations,browser,office,postgres}/**"], false),
      project("operations", ["test/operations/*.test.js"], [], false),
      project("browser", ["test/browser/*.test.js"]),
      project("office", ["test/office/*.test.js"]),
      project("postgres", ["test/postgres/*.test.js"]),
    ],
  },
});
