/** Loads answer.ts with the bytecode that the build saved, since compiling it would take longer than answering does. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";
import type * as answering from "./answer.js";

/** V8 turns down bytecode from another version of itself, and then compiles the source as usual. */
export function loadAnswer(program: string): typeof answering.answer {
  const [source, cachedData] = ["answer.js", "answer.bytecode"].map((name) => readFileSync(new URL(name, program)));
  const script = new Script(source.toString(), { cachedData, filename: "answer.js" });
  return (script.runInThisContext()(createRequire(program), program) as typeof answering).answer;
}
