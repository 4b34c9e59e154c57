import assert from "node:assert/strict";
import { button, cell, distance, downloaded, open, paste, reaches, surveyed, visit } from "./harness.js";

const TABLE = `T (K),C11,err,C12,err,C13,err,C33,err,C44,err,C66,err
300,168,2,121,2,120,2,169,2,75,1,76,1
400,16x,2,120,2,119,2,165,2,73,1,73,1
500,160,2,119,2,110,2,185,2,70,1,60,1`;

const mark = (page, name) => page.innerText(`.lattice .${name} .mark`);
const finishes = (page) => page.locator('#series[aria-busy="false"]').waitFor();

visit("a table with errors gets a verdict, which its link has too", async (page, context) => {
  await open(page);
  await paste(page, "body", TABLE);
  const verdict = await page.innerText("#uncertainty");
  assert.match(verdict, /compatible with cubic symmetry: χ² = [\d.]+ with 3 degrees of freedom/);
  assert.match(verdict, /C44\s+75\.33 ± 0\.75/);
  await surveyed(page);
  assert.deepEqual([await mark(page, "cubic"), await mark(page, "isotropic")], ["compatible", "rejected"]);

  const other = await context.newPage();
  await open(other, page.url());
  assert.equal(await other.innerText("#uncertainty"), verdict);
  assert.equal(await other.inputValue("#σC44"), "1");
});

visit("one σ fills the second grid, which can be edited and pasted into", async (page) => {
  await open(page);
  await page.click(".errors summary");
  await page.fill("#hooke-sigma", "2");
  assert.match(await page.innerText("#uncertainty .test"), /cubic symmetry is rejected/);
  assert.equal(await page.locator("#pole .ring").count(), 3);

  for (const [typed, cause] of [["-2", /σ of C13 = “-2” is negative/], ["", /but not for C13/]]) {
    await page.fill("#σC31", typed);
    assert.match(await page.innerText(".errors .fault"), cause);
    assert.equal(await distance(page), "74.1311");
    assert.equal(await page.locator("#uncertainty").count(), 0);
  }
  await paste(page, "#σC11", "9 9 9 9 9 9\n".repeat(6));
  assert.deepEqual([await cell(page, "C11"), await cell(page, "σC13")], ["243", "9"]);
  assert.match(await page.innerText("#uncertainty .test"), /compatible with cubic/);
});

visit("a series has a row for each sample, opens one, and is saved as CSV", async (page) => {
  await open(page);
  await paste(page, "body", TABLE);
  await button(page, "Open all 3 as a series").click();
  await finishes(page);
  assert.equal(await page.innerText("#series .count"), "3 samples. 1 could not be read.");
  assert.match(await page.locator("#series-distances svg").textContent(), /T \(K\)/);

  await button(page, "T (K) = 500").click();
  await reaches(page, "exact");
  assert.equal(await cell(page, "C33"), "185");
  assert.match(await page.innerText("#uncertainty .test"), /rejected/);
  const lines = (await downloaded(page, button(page, "Save as CSV"))).trim().split("\n");
  assert.deepEqual(lines.map((line) => line.split(",")[0]), ["label", ...[300, 400, 500].map((t) => `"T (K) = ${t}"`)]);
});

visit("several files are a series, and their names stay text", async (page) => {
  await open(page);
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  const files = [file("<b>&", "C11 = 168, C12 = 121, C44 = 75"), file("empty", " "), file("Ag", "C11 = 124, C12 = 93, C44 = 46")];
  await page.setInputFiles("#hooke [type=file]", files);
  await finishes(page);
  assert.deepEqual(await page.locator(".samples tbody th").allInnerTexts(), ["<b>&", "empty", "Ag"]);
  assert.match(await page.locator("#series-distances svg").textContent(), /<b>&/);
});

visit("a long series shows its rows as they come, and can be cancelled", async (page) => {
  await open(page);
  await paste(page, "body", `P C11 C12 C44\n${Array.from({ length: 3000 }, (_, n) => `${n} ${168 + n} 121 75`).join("\n")}`);
  await button(page, "Open all 3000 as a series").click();
  await button(page, "P = 2").waitFor();
  await button(page, "Cancel the series").click();
  assert.match(await page.innerText("#series .count"), /^\d+ of 3000 samples. Cancelled.$/);
  await button(page, "P = 2").click();
  assert.equal(await cell(page, "C11"), "170");
});
