// The worker and the page in Chromium.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CASES, ROOT, fragment, launch, serve } from "../tests/browser/site.js";
import { msolve } from "./native.js";
import { interleaved, median, ms, ratio, row } from "./statistics.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * Starts a worker beside the page's own. The result solves a link in it, and times the replies from the request.
 * @param {Page} page
 */
async function solver(page) {
  const started = page.waitForEvent("worker");
  const handle = await page.evaluateHandle(async () => {
    const worker = globalThis.startWorker();
    await new Promise((ready) => (worker.onmessage = ready));
    return worker;
  });
  const worker = await started;
  /** @param {string} link @param {unknown} task @returns {Promise<{ certified: number, solved: number }>} */
  const solve = (link, task = { Solve: { digits: 6 } }) =>
    handle.evaluate((worker, [link, task]) => new Promise((resolve, reject) => {
      const [start, times] = [performance.now(), { certified: NaN, solved: NaN }];
      worker.onmessage = ({ data }) => {
        if (data.Certified) times.certified = performance.now() - start;
        if (data.Solved || data.Surveyed) times.solved = performance.now() - start;
        if (data.Failed) reject(new Error(data.Failed));
        if (data === "Finished") resolve(times);
      };
      worker.postMessage({ Compute: { link, task } });
    }), [link, task]);
  /** @returns {Promise<number>} */
  const megabytes = () => worker.evaluate("wasm_bindgen().then((wasm) => wasm.memory.buffer.byteLength / 1e6)");
  return { solve, megabytes, stop: () => handle.evaluate((worker) => worker.terminate()) };
}

/** @type {Record<string, Record<string, number>>} */
const DISTANCES = JSON.parse(readFileSync(join(ROOT, "tests/data/classes.json"), "utf8"));

/** A link for each class that is fitted to each of the cases. @param {typeof CASES} cases */
function inEveryClass(cases) {
  return cases.flatMap((input) => Object.keys(DISTANCES[input.name]).map((symmetry) => (
    { name: `${input.name} as ${symmetry}`, link: fragment(input).replace("&end", `&class=${symmetry}&end`) }
  )));
}

/**
 * @param {string} measure
 * @param {{ name: string, link: string }[]} inputs
 * @param {(link: string) => Promise<{ solved: number }>} solve
 * @param {number} seconds
 */
async function slowest(measure, inputs, solve, seconds) {
  const times = await interleaved(1, ...inputs.map(({ link }) => async () => (await solve(link)).solved));
  const longest = Math.max(...times);
  row(`${measure}, in the worker (${inputs[times.indexOf(longest)].name})`, ms(longest), `at most ${seconds} s`, longest <= 1000 * seconds);
}

/** Watches the main thread while 1,000 samples are surveyed. @param {Page} page */
async function surveySeries(page) {
  const rows = Array.from({ length: 1000 }, (_, n) => `${300 + n} ${168 + n / 50} 121 ${120 - n / 100} 169 75 ${76 + n / 200} ${1 + n / 100}`);
  await page.fill("#hooke-text", `T C11 C12 C13 C33 C44 C66 C16\n${rows.join("\n")}`.replace(/(\.\d{3})\d+/g, "$1"));
  await page.locator('#answer[data-state="exact"]').waitFor();
  await page.getByText("as a series").click();
  return page.evaluate(async () => {
    const [start, longTasks] = [performance.now(), /** @type {number[]} */ ([])];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    while (!document.querySelector('#series[aria-busy="false"]')) await new Promise((later) => setTimeout(later, 100));
    return { time: performance.now() - start, longTasks };
  });
}

/** @param {Page} page @param {Page} narrow A page that has yet to load, and will be told that there is one core. */
async function series(page, narrow) {
  const { time, longTasks } = await surveySeries(page);
  row("A series of 1,000: main-thread tasks over 50 ms", `${longTasks.map(ms).join(", ") || "none"}, in ${ms(time)}`, "none", longTasks.length === 0);
  await narrow.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
  await narrow.goto(page.url());
  ratio("That series with one surveyor / with all", [(await surveySeries(narrow)).time, time], {});
}

/** Moves the slider once in each frame. @param {Page} page */
function drag(page) {
  return page.evaluate(async () => {
    const slider = /** @type {HTMLInputElement} */ (document.querySelector("[type=range]"));
    const shown = () => document.querySelector("#figures")?.textContent;
    const frame = () => new Promise(requestAnimationFrame);
    let updated = 0;
    /** @type {number[]} */
    const longTasks = [];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    const [times, first] = [/** @type {number[]} */ ([]), await frame()];
    for (let step = 0; step < 120; step++) {
      const [before, start] = [shown(), performance.now()];
      slider.value = String(step / 50 - 1.2);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await Promise.resolve();
      document.body.getBoundingClientRect();
      times.push(performance.now() - start);
      await frame();
      updated += Number(shown() !== before);
    }
    const rate = 120_000 / ((await frame()) - first);
    // The release, the exact answer and its pictures count too.
    slider.dispatchEvent(new Event("change", { bubbles: true }));
    while (!document.querySelector('[data-state="exact"]')) await frame();
    await new Promise((later) => setTimeout(later, 500));
    return { updated, longTasks, times, rate };
  });
}

/** Opens a 100 MB OUTCAR, and watches the main thread until the grid is filled. @param {Page} page */
async function openLongFile(page) {
  const folder = mkdtempSync(join(tmpdir(), "nearcube-"));
  const forces = "      1.23456      0.00000      2.34567         0.001234     -0.004321      0.000123\n";
  const moduli = readFileSync(join(ROOT, "tests/data/read/vasp.outcar"), "utf8");
  writeFileSync(join(folder, "OUTCAR"), forces.repeat(100e6 / forces.length) + moduli);

  const watch = await page.evaluateHandle(() => {
    const watch = { start: NaN, longTasks: /** @type {number[]} */ ([]) };
    document.addEventListener("change", () => (watch.start = performance.now()), { capture: true });
    new PerformanceObserver((list) => watch.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    return watch;
  });
  try {
    await page.setInputFiles("#hooke [type=file]", join(folder, "OUTCAR"));
    return await watch.evaluate(async (watch) => {
      while (!document.querySelector(".verdict")) await new Promise(requestAnimationFrame);
      if (!document.querySelector(".reading")) throw new Error("The file was not read.");
      const time = performance.now() - watch.start;
      // A long task is reported after it ends.
      await new Promise(requestAnimationFrame);
      return { time, longTasks: watch.longTasks };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** @param {Page} page */
export async function reading(page) {
  const { time, longTasks } = await openLongFile(page);
  const figures = `${longTasks.map(ms).join(", ") || "none"}, in ${ms(time)}`;
  row("Reading a 100 MB file: main-thread tasks over 50 ms", figures, "none", longTasks.length === 0);
}

export async function browser() {
  const [site, chromium, pair] = [await serve(), await launch(), fragment(CASES[1])];
  const page = await chromium.newPage({ serviceWorkers: "block" });
  await page.goto(`${site.url}#${pair}`);
  await page.locator('#answer[data-state="exact"]').waitFor();

  const cold = async () => {
    const fresh = await solver(page);
    return (await fresh.solve(pair).finally(fresh.stop)).solved;
  };
  const { solve, megabytes } = await solver(page);
  await solve(pair);
  const first = await megabytes();
  const [theirs, warm, fresh, certified, survey] = await interleaved(
    15, msolve("paper-pair"), async () => (await solve(pair)).solved, cold, async () => (await solve(pair)).certified,
    async () => (await solve(fragment(CASES[0]), "Survey")).solved,
  );
  ratio("msolve / worker, the paper's pair", [theirs, warm], { least: 8 });
  ratio("The same, on a new worker's first job", [theirs, fresh], {});
  ratio("Certificate / exact pair, in the worker", [certified, warm], { most: 0.1 });
  ratio("Survey / exact pair, in the worker", [survey, warm], { most: 0.5 });

  for (let count = 31; count < 100; count++) await solve(pair);
  const middle = await megabytes();
  for (let count = 100; count < 200; count++) await solve(pair);
  const last = await megabytes();
  const sizes = [first, middle, last].map((size) => size.toFixed(1)).join(", ");
  row("The worker's memory after 1, 100 and 200 solves", `${sizes} MB`, "at most 64, and level", last <= 64 && last === middle);

  await slowest("Slowest class of the paper's tensor", inEveryClass([CASES[0]]), solve, 5);
  const rounds = [];
  for (let round = 0; round < 4; round++) {
    for (const { link } of inEveryClass(CASES.slice(0, 2))) await solve(link);
    rounds.push(await megabytes());
  }
  const levels = `${rounds.map((size) => size.toFixed(1)).join(", ")} MB`;
  row("Its memory after each round of every class, tensor and pair", levels, "at most 128, and level", rounds[3] <= 128 && rounds[3] === rounds[2]);
  await slowest("Slowest cubic case", CASES.map((input) => ({ name: input.name, link: fragment(input) })), solve, 10);
  if (process.argv.includes("--cases")) await slowest("Slowest case in any class", inEveryClass(CASES), solve, 2.75);

  const { updated, longTasks, times: work, rate } = await drag(page);
  row("Dragging: frames with a new estimate", `${updated} of 120, at ${rate.toFixed(0)} a second`, "all", updated === 120);
  row("Dragging: script and layout in a frame", `median ${ms(median(work))}, longest ${ms(Math.max(...work))}`);
  row("Dragging and releasing: main-thread tasks over 50 ms", longTasks.map(ms).join(", ") || "none", "none", longTasks.length === 0);
  await reading(page);
  await series(page, await chromium.newPage({ serviceWorkers: "block" }));
  await chromium.close();
  site.close();
}
