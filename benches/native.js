// The command, against msolve and Singular. Each time is that of a whole process.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CASES, ROOT } from "../tests/browser/site.js";
import { interleaved, median, ms, ratio, row } from "./statistics.js";
import * as symmetric from "./symmetric.js";

/** @typedef {import("../tests/browser/site.js").Case} Case */

const NEARCUBE = join(ROOT, "target/release/nearcube");
const folder = mkdtempSync(join(tmpdir(), "nearcube-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** @param {string} name @param {string} text */
function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** @param {string} program @param {string[]} words @param {RegExp} expected what its output must show */
function timed(program, words, expected) {
  const start = performance.now();
  const run = spawnSync(program, words, { encoding: "utf8", maxBuffer: 1 << 28 });
  const time = performance.now() - start;
  if (run.status !== 0 || !expected.test(run.stdout)) throw new Error(`${program} failed: ${run.error ?? run.stderr}`);
  return time;
}

/** @param {Case} input */
function ours({ name, hooke, hill, weight = "1" }, symmetry = "cubic") {
  const pair = hill ? ["--hill", file(`${name}.hill`, hill.join("\n")), "--weight", weight] : [];
  const words = [file(name, hooke.join("\n")), ...pair, "--class", symmetry, "--json", "--certificate", join(folder, "certificate")];
  return () => timed(NEARCUBE, words, /"critical_points"/);
}

/** @param {string} name */
export function msolve(name) {
  const words = ["-t", "1", "-f", join(ROOT, `tests/data/msolve/${name}.ms`)];
  return () => timed(process.env.MSOLVE ?? "msolve", words, /^\[0, \[1,/);
}

/** @param {number} count */
const digits = (count) => Array.from({ length: count }, () => symmetric.between(0, 9)).join("");

/** The rows with so many random decimals added, symmetrically. @param {string[]} rows @param {number} count */
function lengthened(rows, count) {
  const cells = rows.map((line) => line.split(" ").map((cell) => `${cell}.${digits(count)}`));
  return cells.map((line, i) => line.map((_, j) => cells[Math.min(i, j)][Math.max(i, j)]).join(" "));
}

/** On one core. @param {string} what @param {string[]} files */
async function surveys(what, files) {
  const batch = () => timed("taskset", ["--cpu-list", "0", NEARCUBE, "--survey", "--csv", ...files], /monoclinic/) / files.length;
  ratio(`msolve on the pair / a survey in a batch of ${files.length} ${what}`, await interleaved(5, msolve(CASES[1].name), batch), { least: 150 });
}

/** Titanium, copper and rutile. */
const CRYSTALS = {
  hexagonal: "C11=162.4 C12=92 C13=69 C33=180.7 C44=46.7",
  cubic: "C11=168.4 C12=121.4 C44=75.4",
  tetragonal: "C11=273 C12=176 C13=149 C33=484 C44=125 C66=194",
};

/** In a seeded frame, and rounded. @param {string} symmetry @param {string} constants @param {number} precision @returns {Case} */
function turned(symmetry, constants, precision) {
  const angles = [1, 2, 3].map(() => symmetric.between(5, 85)).join(",");
  const words = [file("crystal", `${symmetry}\n${constants}`), "--rotate", angles, "--class", "triclinic", "--json"];
  /** @type {number[][]} */
  const entries = JSON.parse(spawnSync(NEARCUBE, words, { encoding: "utf8" }).stdout).nearest;
  const hooke = entries.map((line) => line.map((entry) => entry.toPrecision(precision)).join(" "));
  return { ...CASES[0], name: `turned-${symmetry}-${precision}`, hooke };
}

async function turnedCrystals() {
  for (const precision of [4, 8, 17]) {
    const fits = Object.entries(CRYSTALS).map(([symmetry, constants]) => ours(turned(symmetry, constants, precision), "orthotropic"));
    const [theirs, ...times] = await interleaved(3, msolve(CASES[1].name), ...fits);
    ratio(`Slowest turned crystal with ${precision} digits, as orthotropic / msolve on the pair`, [Math.max(...times), theirs], { most: 1 });
  }
}

export async function native() {
  const [single, pair] = CASES;
  ratio("msolve / command, the paper's tensor", await interleaved(41, msolve(single.name), ours(single)), { least: 3 });
  ratio("msolve / command, the paper's pair", await interleaved(15, msolve(pair.name), ours(pair)), { least: 15 });
  for (const [symmetry, least] of Object.entries({ orthotropic: 8, hexagonal: 2.5, tetragonal: 2.5, trigonal: 2.5, monoclinic: 2.5 })) {
    ratio(`msolve / command, ${symmetry}`, await interleaved(15, msolve(`paper-${symmetry}`), ours(single, symmetry)), { least });
  }
  const survey = () => timed(NEARCUBE, [join(folder, single.name), "--survey", "--json"], /"monoclinic"/);
  ratio("msolve on the pair / the command's survey", await interleaved(15, msolve(pair.name), survey), { least: 15 });

  const withErrors = () => timed(NEARCUBE, [join(folder, single.name), "--survey", "--json", "--sigma", "3%"], /"chi_squared"/);
  ratio("A survey with errors / one without", await interleaved(15, withErrors, survey), { most: 2 });

  const plainFit = [join(folder, single.name), "--class", "triclinic", "--json"];
  const extremes = () => timed(NEARCUBE, [...plainFit, "--properties", "--density", "8700"], /"poisson"/);
  ratio("The extremes of an input and of its fit / a survey", await interleaved(15, extremes, survey), { most: 4 });

  /** @param {number} count */
  const long = (count) => ours({ ...pair, name: `long-${count}`, hooke: lengthened(pair.hooke, count - 3), hill: lengthened(pair.hill ?? [], count - 3) });
  ratio("30-digit pair / 3-digit pair", await interleaved(7, long(30), ours(pair)), { most: 20 });
  ratio("100-digit pair / 3-digit pair", await interleaved(3, long(100), ours(pair)), { most: 40 });

  const times = await interleaved(3, ...CASES.map((input) => ours(input)));
  const slowest = CASES[times.indexOf(Math.max(...times))];
  ratio(`Slowest case (${slowest.name}) / the paper's pair`, await interleaved(7, ours(slowest), ours(pair)), { most: 20 });
  row("Median case", ms(median(times)));

  const files = Array.from({ length: 1000 }, (_, index) => file(`${index}.txt`, lengthened(single.hooke, 1).join("\n")));
  /** @param {number} count */
  const batch = (count) => () => timed(NEARCUBE, ["--csv", ...files.slice(0, count)], new RegExp(`/${count - 1}.txt,unique`));
  ratio("1,000 files / 100 files, on all cores", await interleaved(5, batch(1000), batch(100)), { most: 11 });

  await surveys("seeded tensors", files.slice(0, 300));
  const real = process.env.TENSORS;
  if (real) await surveys("real tensors", readdirSync(real).map((name) => join(real, name)));
  await turnedCrystals();

  const moduli = readFileSync(join(ROOT, "tests/data/read/vasp.outcar"), "utf8");
  const forces = "      1.23456      0.00000      2.34567         0.001234     -0.004321      0.000123\n";
  /** @param {number} megabytes */
  const outcar = (megabytes) => {
    const path = file(`OUTCAR-${megabytes}`, forces.repeat((megabytes * 1e6) / forces.length) + moduli);
    return () => timed(NEARCUBE, [path], /74.1311/);
  };
  ratio("A 100 MB OUTCAR / a 10 MB one", await interleaved(3, outcar(100), outcar(10)), { most: 11 });

  const plain = readFileSync(join(ROOT, "tests/data/read/plain.txt"), "utf8");
  /** @param {number} megabytes */
  const log = (megabytes) => {
    const path = file(`log-${megabytes}`, `${forces.repeat((megabytes * 1e6) / forces.length)}Elastic constants\n${plain}`);
    return () => timed(NEARCUBE, [path], /74.1311/);
  };
  ratio("A 100 MB log of no known program / a 10 MB one", await interleaved(3, log(100), log(10)), { most: 11 });
}

/** Each of so many pairs runs once, and the slowest few run again. */
export async function symmetricPairs(count = 3000) {
  /** @param {string} link */
  const solve = (link) => () => timed(NEARCUBE, [link, "--json"], /"critical_points"/);
  const runs = Array.from({ length: count }, symmetric.pair).map((link) => ({ link, time: solve(link)() }));
  const suspects = runs.sort((a, b) => b.time - a.time).slice(0, 10);
  const [paper, ...times] = await interleaved(5, ours(CASES[1]), ...suspects.map(({ link }) => solve(link)));
  ratio(`Slowest of ${count} small symmetric pairs / the paper's pair`, [Math.max(...times), paper], { most: 10 });
  console.error(`The slowest is ${suspects[times.indexOf(Math.max(...times))].link}`);
}

/** Of the certificates of every class. */
export function gaps(count = 3000) {
  const links = Array.from({ length: count }, (_, index) => (index % 2 ? symmetric.pair() : symmetric.single()));
  const files = links.map((link, index) => file(`link-${index}`, link));
  const run = spawnSync(NEARCUBE, ["--survey", "--jsonl", ...files], { encoding: "utf8", maxBuffer: 1 << 28 });
  if (run.status !== 0) throw new Error(run.stderr);
  const widths = run.stdout.trim().split("\n").map((line) => Math.max(...Object.values(JSON.parse(line).classes).map((fit) => fit?.gap ?? 0)));
  const widest = Math.max(...widths);
  row(`Widest gap, of ${count} symmetric tensors and pairs in every class`, String(widest), "at most 1e-9", widest <= 1e-9);
  links.filter((_, index) => widths[index] > 1e-9).forEach((link) => console.error(`Loose: ${link}`));
}

export function python() {
  const [few, many] = [1000, 10_000].map((count) => {
    const run = spawnSync("python", [join(ROOT, "benches/stack.py"), String(count)], { encoding: "utf8" });
    if (run.status !== 0) throw new Error(run.stderr);
    return run.stdout.split(" ").map(Number);
  });
  ratio("A survey of 10,000 tensors / of 1,000, from Python", [many[0], few[0]], { most: 11 });
  row("Their memory beyond the input and the results", `${many[1].toFixed(1)} MB and ${few[1].toFixed(1)} MB`, "level", many[1] < 1.2 * few[1]);
}

export async function singular() {
  const run = () => timed("Singular", ["-q", join(ROOT, "benches/paper-single.sing")], /degree 14/);
  ratio("Singular on the paper's own system / command", await interleaved(1, run, ours(CASES[0])), {});
}
