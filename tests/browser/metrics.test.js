import assert from "node:assert/strict";
import { button, distance, link, open, paste, site, startPaste, surveyed, text, topic, visit } from "./harness.js";

const WOOD = "C11 = 0.9, C22 = 0.7, C33 = 16, C12 = 0.3, C13 = 0.5, C23 = 0.4, C44 = 0.7, C55 = 0.7, C66 = 0.04";
const TITANIUM = `C11 = 160.5 ± 0.5, C22 = 175 ± 15, C33 = 181 ± 0.5, C12 = 90 ± 0.5, C13 = 66 ± 0.5, C23 = 66 ± 0.5,
  C44 = 46.5 ± 0.5, C55 = 46.5 ± 0.5, C66 = 35.2 ± 0.5`;

async function hexagonal(page, constants) {
  await open(page);
  await paste(page, "#C11", constants);
  await page.locator("[value=hexagonal]").check();
  await distance(page);
}

visit("the answer, the lattice and the link follow the metric", async (page) => {
  await open(page);
  await page.getByLabel("Metric").selectOption({ label: "log" });
  assert.equal(await distance(page), "0.508987");
  assert.equal((await surveyed(page))[1], "20.8%");
  await page.reload();
  assert.equal(await distance(page), "0.508987");
  assert.match(await page.locator("#energy").innerText(), /0\.72 to 1\.46/);
});

visit("a fit that misleads offers the log metric", async (page) => {
  await hexagonal(page, WOOD);
  await button(page, "Use the log metric").click();
  await distance(page);
  assert.match(page.url(), /metric=log/);
  assert.equal(await button(page, "Use the log metric").count(), 0);
});

visit("unequal errors offer the weighted fit, which is called an estimate", async (page) => {
  await hexagonal(page, TITANIUM);
  await button(page, "Weight by the errors").click();
  await distance(page);
  assert.match(await page.locator("#answer").innerText(), /Estimate[^]*C11\s+160\.4\d\d/);
});

visit("a percentage of almost nothing is replaced by one of the largest constant", async (page) => {
  await open(page);
  await paste(page, "#C11", text("hard/dft-cu.txt"));
  await page.getByText("Uncertainties and density", { exact: true }).click();
  await page.fill("#hooke-sigma", "5%");
  await button(page, "Take percentages of the largest constant").click();
  await page.locator('#uncertainty[data-verdict="compatible"]').waitFor();
  assert.equal(await page.inputValue("#hooke-sigma"), "5% of max");
});

visit("a pasted covariance gives the weighted fit of the stored link", async (page) => {
  const stored = await open(page, site.url + text("stored/link-4-errors.txt").trim());
  assert.equal(stored, (103 / Math.sqrt(3)).toPrecision(6));
  await page.fill("#covariance", "");
  assert.match(await page.locator(".status").innerText(), /needs the errors/);
  await startPaste(page, "#covariance", "C11 C12 C44\n4 1.5 0\n1.5 1 0\n0 0 0.25");
  assert.equal(await distance(page), stored);
});

visit("r-values are pasted, balanced, and shown beside the fit's", async (page) => {
  await open(page, link("paper-pair"));
  await paste(page, "#F11", "r0 = 1.8, r45 = 1.3, r90 = 2.1");
  await distance(page);
  assert.match(await page.locator("#answer").innerText(), /all but ignored/);
  await button(page, "Balance the two").click();
  await distance(page);
  assert.doesNotMatch(await page.locator("#answer").innerText(), /all but ignored/);
  await topic(page, "Details");
  assert.match(await page.locator("#details .compared").innerText(), /r₄₅\s+1\.30000\s+\d/);
});
