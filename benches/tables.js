// Long tables through the command: the time should be linear in the rows, and the memory level.

import { spawnSync } from "node:child_process";
import { appendFileSync, closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../tests/browser/site.js";
import { ratio, row } from "./statistics.js";

const PLACES = [1, 2, 3, 4, 5, 6].flatMap((i) => [1, 2, 3, 4, 5, 6].filter((j) => j >= i).map((j) => `C${i}${j}`));

/** Olivine in GPa, about which the rows scatter. @type {Record<string, number>} */
const OLIVINE = { C11: 320, C12: 68, C13: 72, C22: 197, C23: 77, C33: 234, C44: 64, C55: 77, C66: 79 };

/** The same rows on every run, so a short table is the start of a long one. @param {string} path @param {number} count */
function writeTable(path, count) {
  let state = 2022;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  writeFileSync(path, `depth,longitude,latitude,${PLACES.join(",")}\n`);
  for (let n = 0; n < count; n++) {
    const constants = PLACES.map((name) => ((OLIVINE[name] ?? 0) + 20 * uniform() - 10).toFixed(2));
    appendFileSync(path, `${[n % 660, (360 * uniform()).toFixed(3), (180 * uniform() - 90).toFixed(3), ...constants].join(",")}\n`);
  }
}

/** The milliseconds and the peak megabytes of one survey, the latter by GNU time. @param {string} folder @param {number} count */
function survey(folder, count) {
  const [table, answers, peak] = ["table.csv", "answers.csv", "peak"].map((name) => join(folder, name));
  writeTable(table, count);
  const command = [process.env.NEARCUBE ?? join(ROOT, "target/release/nearcube"), table, "--all-blocks", "--survey", "--csv"];
  const out = openSync(answers, "w");
  const start = performance.now();
  const run = spawnSync("/usr/bin/time", ["-f", "%M", "-o", peak, ...command], { encoding: "utf8", stdio: ["ignore", out, "pipe"] });
  const time = performance.now() - start;
  closeSync(out);
  if (run.status !== 0) throw new Error(`nearcube failed: ${run.error ?? run.stderr}`);
  const lines = readFileSync(answers).reduce((sum, byte) => sum + Number(byte === 10), 0);
  if (lines !== count + 1) throw new Error(`${count} rows gave ${lines - 1}`);
  return { time, megabytes: (Number(readFileSync(peak, "utf8")) * 1024) / 1e6 };
}

/** TABLE_ROWS=2000,20000 sets other sizes. */
export function tables() {
  const [few, many] = (process.env.TABLE_ROWS ?? "10000,100000").split(",").map(Number);
  const folder = mkdtempSync(join(tmpdir(), "nearcube-"));
  try {
    const [short, long] = [few, many].map((count) => survey(folder, count));
    const sizes = `${many.toLocaleString("en")} rows / of ${few.toLocaleString("en")}`;
    ratio(`A survey of a table of ${sizes}`, [long.time, short.time], { most: (11 * many) / (10 * few) });
    const peaks = `${long.megabytes.toFixed(1)} MB and ${short.megabytes.toFixed(1)} MB`;
    row("Their peak memory", peaks, "level", long.megabytes < 1.2 * short.megabytes);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
