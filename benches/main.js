// Prints the table of docs/performance.md. Run it by scripts/bench.

import { cpus } from "node:os";
import { browser } from "./browser.js";
import { gaps, native, python, singular, symmetricPairs } from "./native.js";
import { tables } from "./tables.js";

const PARTS = { native, browser, python, tables, symmetric: symmetricPairs, gaps, singular };

/** @param {string} name */
const isAsked = (name) => process.argv.includes(`--${name}`) || (["native", "browser"].includes(name) && !process.argv.includes("--only"));

console.log(`${cpus()[0].model}, ${cpus().length} cores\n\n| Measure | Result | Target |\n|---|---|---|`);
for (const [name, part] of Object.entries(PARTS)) {
  if (isAsked(name)) await part();
}
