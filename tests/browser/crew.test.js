// A series is spread over several workers, and nothing in its results shows that.

import assert from "node:assert/strict";
import { button, drop, open, savedSeries, visit } from "./harness.js";

const finishes = (page) => page.locator('#series[aria-busy="false"]').waitFor();
const labels = (page) => page.locator(".samples tbody th").allTextContents();

/** Copper, turned about x₃ by each of these angles in degrees. For `null` the row cannot be read. */
function turnedCopper(angles) {
  const row = (degrees, n) => {
    if (degrees === null) return `${n} 168 121 121 168 75 75 0 1e999999`;
    const [angle, anisotropy] = [(degrees * Math.PI) / 180, 168 - 121 - 2 * 75];
    const [even, odd] = [(anisotropy * Math.sin(2 * angle) ** 2) / 2, (anisotropy * Math.sin(4 * angle)) / 4];
    return [n, ...[168 - even, 121 + even, 121, 168, 75, 75 + even, odd, -odd].map((constant) => constant.toFixed(3))].join(" ");
  };
  return `N C11 C12 C13 C33 C44 C66 C16 C26\n${angles.map(row).join("\n")}`;
}

/** Beyond the first share, however long that is. */
const HELD = 20;

const upTo = (count) => Array.from({ length: count }, (_, n) => n);
const slowTurn = (count) => turnedCopper(upTo(count).map((n) => 3 + n / 2));

/**
 * Runs in the page. `window.crew` holds the surveyors that have not been ended. The share with the sample `held` is
 * kept from its worker, once, until `crew.release()` or `crew.fail()`. The shares of later samples are counted.
 */
function watchCrew([cores, held]) {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: cores });
  const crew = (window.crew = { later: 0, used: new Set(), alive: new Set() });
  const { postMessage, terminate } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    if (!message.Share) return postMessage.call(this, message);
    crew.used.add(this);
    crew.alive.add(this);
    // A share is packed into bytes, among which its labels can be read.
    const numbers = [...new TextDecoder().decode(message.Share).matchAll(/N = (\d+)/g)].map((match) => Number(match[1]));
    if (numbers[0] > held) crew.later++;
    if (crew.release || !numbers.includes(held)) return postMessage.call(this, message);
    this.dispatchEvent(new MessageEvent("message", { data: "Started" }));
    crew.release = () => postMessage.call(this, message);
    crew.fail = () => this.dispatchEvent(new ErrorEvent("error"));
  };
  Worker.prototype.terminate = function () {
    crew.alive.delete(this);
    terminate.call(this);
  };
}

async function start(page, table, { cores, held }) {
  await page.addInitScript(watchCrew, [cores, held]);
  await open(page);
  await drop(page, "#C11", "copper.txt", table);
  await page.getByRole("button", { name: /^Open all \d+ as a series/ }).click();
}

/** Waits until a share is held up, a later one is back, and the first is shown. */
async function holdsUp(page) {
  await page.waitForFunction(() => window.crew.release && window.crew.later >= 2);
  await button(page, "N = 0").waitFor();
}

const surveyors = (page) => page.evaluate(() => ({ used: window.crew.used.size, alive: window.crew.alive.size }));

visit("several workers give the results of one, with drifts from the first sample that was read", async (page, context) => {
  const angles = [null, ...upTo(40).map((n) => (n === 20 ? null : 3 + n))];
  const results = [];
  for (const [tab, cores, used] of [[page, 1, 1], [await context.newPage(), 4, 3]]) {
    await start(tab, turnedCopper(angles), { cores });
    await finishes(tab);
    assert.equal(await tab.innerText("#series .count"), "41 samples. 2 could not be read.");
    assert.deepEqual(await surveyors(tab), { used, alive: 0 });
    results.push([await savedSeries(tab), await tab.innerHTML("#series .figures"), await tab.locator("#series .note").allInnerTexts()]);
  }
  assert.deepEqual(results[1], results[0]);
  const [rows] = results[1];
  assert.deepEqual(rows.map((row) => row.label), upTo(41).map((n) => `N = ${n}`));
  angles.forEach((angle, n) => {
    const drift = rows[n].cubic_drift;
    assert.ok(angle === null ? drift === "" : Math.abs(drift - (angle - 3)) < 0.01, `${n}: ${drift}`);
  });
});

visit("however many cores there are, a series has eight surveyors at most", async (page) => {
  await start(page, slowTurn(40), { cores: 64 });
  await finishes(page);
  assert.deepEqual(await surveyors(page), { used: 8, alive: 0 });
});

visit("rows wait for those before them", async (page) => {
  await start(page, slowTurn(60), { cores: 2, held: HELD });
  await holdsUp(page);
  assert.ok((await labels(page)).length <= HELD);
  await page.evaluate(() => window.crew.release());
  await finishes(page);
  assert.deepEqual((await savedSeries(page)).map((row) => row.N), upTo(60).map(String));
});

for (const [name, stop, reason] of [
  ["a cancel", (page) => button(page, "Cancel the series").click(), "Cancelled."],
  ["the death of one", (page) => page.evaluate(() => window.crew.fail()), "The worker stopped unexpectedly."],
]) {
  visit(`${name} ends every surveyor, and leaves the rows before the gap`, async (page) => {
    await start(page, slowTurn(60), { cores: 2, held: HELD });
    await holdsUp(page);
    await stop(page);
    await finishes(page);
    const shown = await labels(page);
    assert.ok(shown.length <= HELD);
    assert.deepEqual(shown, upTo(shown.length).map((n) => `N = ${n}`));
    assert.equal(await page.innerText("#series .count"), `${shown.length} of 60 samples. ${reason}`);
    assert.deepEqual(await surveyors(page), { used: 2, alive: 0 });
  });
}

visit("a change for all rows drops the shares that are out", async (page) => {
  await start(page, slowTurn(60), { cores: 2, held: HELD });
  await holdsUp(page);
  await page.fill("#series-sigma", "2");
  await page.evaluate(() => window.crew.release());
  await finishes(page);
  const rows = await savedSeries(page);
  assert.deepEqual(rows.map((row) => row.N), upTo(60).map(String));
  assert.ok(rows.every((row) => row.isotropic_p !== ""));
});

visit("a series finishes in a hidden tab", async (page) => {
  await page.addInitScript(() => Object.defineProperty(document, "hidden", { value: true }));
  await start(page, slowTurn(5), { cores: 2 });
  await finishes(page);
  assert.equal((await labels(page)).length, 5);
});

visit("the finished plot of a long series has a spike of one sample", async (page) => {
  await start(page, turnedCopper(upTo(301).map((n) => (n === 151 ? 43 : 3))), { cores: 2 });
  await page.locator('#series[aria-busy="false"]').waitFor({ timeout: 120_000 });
  const ticks = await page.locator('#series-drift text[text-anchor="end"]').allTextContents();
  assert.equal(ticks.at(-1), "40");
});
