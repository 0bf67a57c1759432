import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({
  test: { name, include, exclude, testTimeout: 60_000, hookTimeout: 60_000 },
});

// `unit` needs only Node. The others need Chromium, LibreOffice and PostgreSQL.
export default defineConfig({
  test: {
    projects: [
      project("unit", ["test/**/*.test.js"], ["test/browser/**", "test/office/**", "test/postgres/**"]),
      project("browser", ["test/browser/*.test.js"]),
      project("office", ["test/office/*.test.js"]),
      project("postgres", ["test/postgres/*.test.js"]),
    ],
  },
});
