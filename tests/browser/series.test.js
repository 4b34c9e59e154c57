// A series is a view of its own.

import assert from "node:assert/strict";
import { button, cell, drop, open, paste, reaches, savedSeries, text, visit } from "./harness.js";

const TABLE = "P,T (K),C11,C12,C44\n1,300,168,121,75\n2,400,165,120,73\n3,500,160,119,70";
const PLAIN = text("read/plain.txt");

const finishes = (page) => page.locator('#series[aria-busy="false"]').waitFor();
const plotted = (page) => page.locator("#series-distances svg text").allTextContents();
const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });

async function openAll(page) {
  await page.getByRole("button", { name: /^Open all \d+ as a series/ }).click();
  await finishes(page);
}

async function openTable(page, table = TABLE) {
  await open(page);
  await drop(page, "#C11", "copper.csv", table);
  await openAll(page);
}

visit("a series names its source and its open row, and the next paste ends it", async (page) => {
  await openTable(page);
  assert.equal(await page.textContent("#series-heading"), "Series from copper.csv");
  assert.match(await page.innerText(".open-row"), /^Row 1, /);
  await page.locator(".samples button").nth(2).click();
  assert.match(await page.innerText(".open-row"), /^Row 3, .*500/);
  assert.match(await page.innerText(".samples [aria-current]"), /500/);
  await page.fill("#C11", "1");
  assert.match(await page.innerText(".open-row"), /^No row is open/);
  await page.goBack();
  assert.match(await page.innerText(".open-row"), /^Row 3, /);
  await paste(page, "body", PLAIN);
  assert.equal(await page.locator("#series").count(), 0);
});

visit("the user chooses the column to plot against", async (page) => {
  await openTable(page);
  assert.ok((await plotted(page)).includes("P"));
  await page.getByLabel("Plot against").selectOption({ label: "T (K)" });
  const texts = await plotted(page);
  assert.ok(texts.includes("T (K)") && texts.includes("400"), texts.join());
});

visit("ticks tell named samples apart", async (page) => {
  await openTable(page, "Sample,C11,C12,C44\nCu,168,121,75\nAg,124,93,46");
  const texts = await plotted(page);
  assert.ok(texts.includes("Cu") && texts.includes("Ag"), texts.join());
});

visit("a σ for all applies to every row, whether it is given before or after", async (page) => {
  await open(page);
  await paste(page, "body", TABLE);
  await page.getByText("Uncertainties and density", { exact: true }).click();
  await page.fill("#hooke-sigma", "2");
  await openAll(page);
  const rejections = () => page.locator('.samples [data-verdict="rejected"]').count();
  assert.equal(await page.locator(".samples tr:has([data-verdict])").count(), 3);
  assert.ok((await rejections()) >= 3);
  await page.fill("#series-sigma", "500");
  await finishes(page);
  assert.equal(await rejections(), 0);
  await page.locator(".samples button").nth(1).click();
  assert.deepEqual([await cell(page, "C11"), await page.inputValue("#hooke-sigma")], ["165", "500"]);
});

visit("the CSV has the properties once they are worked out", async (page) => {
  await openTable(page, "P C11 C12 C44\n1 168 121 75\n2 124 93 46");
  assert.deepEqual(Object.keys((await savedSeries(page))[0]).slice(-2), ["remarks", "P"]);
  await button(page, "Plot a property").click();
  await page.locator('#series[aria-busy="false"] #series-property').waitFor();
  const rows = await savedSeries(page);
  const column = (name) => rows.map((row) => row[name]);
  // A cubic crystal's Kelvin moduli include C11 − C12 and C11 + 2·C12.
  assert.deepEqual([column("input_kelvin_min").map(Number), column("input_kelvin_max").map(Number)], [[47, 31], [410, 310]]);
  assert.deepEqual([column("input_speed_max"), column("P")], [["", ""], ["1", "2"]]);
});

visit("an answer to the text's question applies to every row", async (page) => {
  await openTable(page, "T,C11,C12,C13,C33,C44,C66\n300,160,90,66,181,46,35.1\n400,158,88,66,180,45,35.1");
  assert.match(await page.innerText("#series .count"), /2 could not be read/);
  await button(page.locator(".verdict"), "tetragonal").click();
  await reaches(page, "exact");
  await finishes(page);
  assert.equal(await page.innerText("#series .count"), "2 samples.");
});

visit("a series of files asks its own question, once for all", async (page) => {
  await open(page);
  const files = ["a", "b"].map((name) => file(name, `Stiffness or compliance\n${PLAIN}`));
  await page.setInputFiles("#hooke [type=file]", files);
  await finishes(page);
  assert.equal(await page.textContent("#series-heading"), "Series from 2 files");
  await button(page.locator("#series"), "stiffness").press("Enter");
  await finishes(page);
  assert.equal(await page.innerText("#series .count"), "2 samples.");
  assert.equal(await page.evaluate(() => document.activeElement.id), "series");
});

visit("a new release does not reload a page that has a series open", async (page) => {
  await open(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  await page.reload();
  await reaches(page, "exact");
  await page.setInputFiles("#hooke [type=file]", [file("a", PLAIN), file("b", PLAIN)]);
  await finishes(page);
  const takeOver = () => page.evaluate(() => navigator.serviceWorker.dispatchEvent(new Event("controllerchange")));
  await takeOver();
  await page.waitForTimeout(600);
  assert.equal(await page.innerText("#series .count"), "2 samples.");
  await button(page, "Close the series").click();
  await Promise.all([page.waitForEvent("load"), takeOver()]);
}, { serviceWorkers: "allow" });
