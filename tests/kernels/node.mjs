// Runs the module's tests, or with a problem file its benchmark: node node.mjs MODULE [PROBLEM]
import { readFileSync } from "node:fs";

const [module, problemFile] = process.argv.slice(2);
const problem = problemFile ? readFileSync(problemFile) : null;

/** @type {(start: number, len: number) => Uint8Array} */
const view = (start, len) => new Uint8Array(instance.exports.memory.buffer, start >>> 0, len);

const host = {
  /** @type {(file: number, start: number, len: number) => boolean} */
  write: (file, start, len) => (file === 1 ? process.stdout : process.stderr).write(view(start, len).slice()),
  /** @type {(start: number) => void} */
  read: (start) => view(start, problem.length).set(problem),
  milliseconds: () => performance.now(),
  exit: process.exit,
};
const { instance } = await WebAssembly.instantiate(readFileSync(module), { host });
if (problem) instance.exports.bench(problem.length);
else instance.exports.test();
