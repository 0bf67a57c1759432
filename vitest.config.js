import { defineConfig } from "vitest/config";

const project = (name, include, exclude = [], isolate = true) => ({
  test: { name, include, exclude, isolate, testTimeout: 60_000, hookTimeout: 60_000 },
});

/** These replace a module, so they cannot share the loaded source with other files. */
const MOCKING = ["test/slack/uninstall.test.js"];

// The unit projects need only Node. Many of their tests wait on a timer or a process, so `npm test` runs four at once.
// The others need Chromium, LibreOffice and PostgreSQL.
export default defineConfig({
  test: {
    projects: [
      project("unit", ["test/**/*.test.js"], ["test/{browser,office,postgres}/**", ...MOCKING], false),
      project("unit-isolated", MOCKING),
      project("browser", ["test/browser/*.test.js"]),
      project("office", ["test/office/*.test.js"]),
      project("postgres", ["test/postgres/*.test.js"]),
    ],
  },
});
