// What the page's tests share. Every test also fails on a script error or a request to another host.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { awaitDrawing } from "./drawing.js";
import { CASES, ROOT, fragment, launch, serve } from "./site.js";

export const site = await serve();
const browser = await launch();
after(async () => {
  await browser.close();
  site.close();
});

export const named = (name) => CASES.find((entry) => entry.name === name);
export const link = (name) => `${site.url}#${fragment(named(name))}`;
export const sample = (path) => join(ROOT, "tests/data", path);
export const text = (path) => readFileSync(sample(path), "utf8");

/** A pair with so many digits that it keeps the solver busy for seconds. */
export function slowLink() {
  let state = 7n;
  const digits = () => (state = (state * 6364136223846793005n + 1n) ** 3n % 10n ** 150n);
  const lengthened = (rows) => rows.map((row) => row.replace(/\d+/g, (whole) => `${whole}.${digits()}`));
  const { hooke, hill } = named("paper-pair");
  return `${site.url}#${fragment({ hooke: lengthened(hooke), hill: lengthened(hill), weight: "1" })}`;
}

const LOCAL = /^(blob:|data:|file:|http:\/\/127\.0\.0\.1:)/;

export function visit(name, body, options = {}) {
  test(name, async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const viewport = { width: 1280, height: 900 };
    const context = await browser.newContext({ permissions, viewport, serviceWorkers: "block", ...options });
    await awaitDrawing(context);
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (line) => /Content Security Policy|panicked/.test(line.text()) && faults.push(line.text()));
    context.on("request", (request) => LOCAL.test(request.url()) || faults.push(request.url()));
    try {
      await body(await context.newPage(), context);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export const reaches = (page, state) => page.locator(`#answer[data-state="${state}"]`).waitFor();

/** The distance, once it is exact. */
export async function distance(page) {
  await reaches(page, "exact");
  return page.locator(".headline .value").first().innerText();
}

export async function open(page, url = site.url) {
  await page.goto(url);
  return distance(page);
}

/** The relative distance to each class, once the survey has them all. */
export async function surveyed(page) {
  await page.waitForFunction(() => !document.querySelector(".lattice").textContent.includes("…"));
  return page.locator(".lattice .percent").allInnerTexts();
}

/** Each of them dies at its next request. */
export function breakWorkers(workers) {
  const breakDown = () => {
    self.onmessage = () => {
      throw new Error("out of memory");
    };
  };
  return Promise.all(workers.map((worker) => worker.evaluate(breakDown)));
}

/** Waits until no text is being read. */
export const finishesReading = (page) => page.locator('#answer:not([data-state="reading"])').waitFor();

export async function startPaste(page, selector, content) {
  await page.evaluate((content) => navigator.clipboard.writeText(content), content);
  await page.locator(selector).press("ControlOrMeta+v");
}

export async function paste(page, selector, content) {
  await startPaste(page, selector, content);
  await finishesReading(page);
}

/** Drops a file with these bytes, or this text. */
export async function drop(page, selector, name, content) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const data = new DataTransfer();
    data.items.add(new File([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))], name));
    return data;
  }, [name, Buffer.from(content).toString("base64")]);
  await page.dispatchEvent(selector, "drop", { dataTransfer });
  await finishesReading(page);
}

/** A cell's text, once no text is being read. */
export async function cell(page, name) {
  await finishesReading(page);
  return page.inputValue(`#${name}`);
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

export const topic = (page, name) => page.getByRole("tab", { name }).click();

export async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFileSync(await download.path(), "utf8");
}

/** The rows of a series' CSV, each with its cells by their heads. No cell may hold a line break. */
export async function savedSeries(page) {
  const cellsOf = (line) => [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map(([, quoted, plain]) => quoted ?? plain);
  const [heads, ...rows] = (await downloaded(page, button(page, "Save as CSV"))).trim().split("\n").map(cellsOf);
  return rows.map((cells) => Object.fromEntries(heads.map((head, place) => [head, cells[place]])));
}

/** Keeps every state that the answer passes through, in `window.seen`. */
export function recordStates(page) {
  return page.addInitScript(() => {
    window.seen = [];
    const text = (selector) => document.querySelector(selector)?.textContent ?? "";
    new MutationObserver(() => {
      const state = document.querySelector("#answer")?.dataset.state;
      const certified = text("#certificate") !== "";
      if (state) window.seen.push({ state, status: text(".status"), value: text(".headline .value"), certified });
    }).observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  });
}
