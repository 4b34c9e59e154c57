// What is shown, shared and saved is one thing.

import assert from "node:assert/strict";
import { button, cell, distance, drop, link, open, paste, reaches, site, text, visit } from "./harness.js";

const BOX = "#hooke textarea";
const COPPER = "C11 = 168, C12 = 121, C44 = 75";
const PLAIN = text("read/plain.txt");
const PAIR = site.url + text("stored/link-2.txt").trim();

/** It ends within the last constant, which is 13 for 130. */
const CUT = PAIR.split("&F=")[0].slice(0, -1);

const state = (page) => page.getAttribute("#answer", "data-state");
const steps = (page) => page.evaluate(() => history.length);
const hasFocus = (page, selector) => page.locator(selector).first().evaluate((node) => node.contains(document.activeElement));
const canShare = (page) => button(page, "Copy link").isEnabled();

async function openCut(page) {
  await page.goto(CUT);
  await reaches(page, "refused");
}

visit("a cut link has no answer and no link, through edits and a reload, until it is accepted", async (page) => {
  await openCut(page);
  await page.getByLabel("Unit", { exact: true }).selectOption("MPa");
  await page.fill("#C11", "250");
  assert.deepEqual([await state(page), await canShare(page)], ["refused", false]);
  await page.reload();
  await reaches(page, "refused");
  assert.deepEqual([await cell(page, "C11"), await cell(page, "C66")], ["250", "13"]);

  await button(page, "Use these numbers").click();
  await reaches(page, "exact");
  assert.ok(await canShare(page));
  await page.goBack();
  await reaches(page, "refused");
});

visit("a paste replaces the numbers of a cut link, and its undo brings back the warning", async (page) => {
  await openCut(page);
  await paste(page, "body", COPPER);
  assert.equal(await distance(page), "0");
  await button(page, "Undo the paste").click();
  assert.equal(await state(page), "refused");
  assert.match(await page.innerText(".damaged"), /cut off/);
});

visit("after a refused paste there is no link to the tensor before it", async (page) => {
  await open(page);
  await paste(page, "body", text("refused/sign-slip.txt"));
  assert.equal(await canShare(page), false);
  await button(page, "Undo the paste").click();
  assert.ok(await canShare(page));
});

visit("a link is opened wherever it is pasted, or dropped as a file", async (page) => {
  await open(page, link("cubic"));
  const pasteInto = (target) => () => paste(page, target, PAIR);
  for (const bring of [...["body", "#C11", BOX].map(pasteInto), () => drop(page, "#C11", "link.txt", PAIR)]) {
    await bring();
    assert.equal(await distance(page), "249.733");
    assert.equal(await page.inputValue(BOX), "");
    await page.goBack();
    assert.equal(await distance(page), "0");
  }
  await paste(page, "body", CUT);
  assert.match(await page.innerText(".damaged"), /cut off/);
});

visit("a Hill tensor that is switched off outlasts Back and a reload", async (page) => {
  await open(page, link("paper-pair"));
  await page.fill("#F11", "77");
  await page.getByRole("switch").click();
  await paste(page, "body", COPPER);
  await page.goBack();
  await page.reload();
  await page.getByRole("switch").click();
  assert.equal(await cell(page, "F11"), "77");
});

visit("a run of the slider's keys is one step of the history", async (page) => {
  await open(page, link("paper-pair"));
  const before = await steps(page);
  for (let count = 0; count < 5; count++) await page.getByRole("slider").press("ArrowRight");
  assert.notEqual(await page.inputValue("#weight"), "1");
  assert.equal(await steps(page), before + 1);
  await page.goBack();
  assert.equal(await page.inputValue("#weight"), "1");
});

visit("the answer shown in a tie is in the link, until the numbers change", async (page) => {
  await open(page, link("twin"));
  await button(page, "Next").click();
  assert.match(page.url(), /&tie=1&/);
  await page.reload();
  await page.getByText("Answer 2 of 2").waitFor();
  await page.fill("#C11", "500");
  assert.doesNotMatch(page.url(), /tie=/);
  await page.goBack();
  await page.getByText("Answer 2 of 2").waitFor();
  await page.goBack();
  await page.getByText("Answer 1 of 2").waitFor();
});

visit("a second matrix pasted into the box replaces the first, but a heading is kept", async (page) => {
  await open(page);
  await paste(page, BOX, PLAIN);
  await paste(page, BOX, PLAIN.replace("243", "250"));
  assert.equal(await cell(page, "C11"), "250");
  await page.fill(BOX, "Stiffness (MPa)\n");
  await paste(page, BOX, PLAIN);
  assert.equal(await cell(page, "C11"), "0.243");
});

visit("an error typed in a cell outranks the σ for all, however its sign is spelt", async (page) => {
  await open(page);
  await page.getByText("Uncertainties and density", { exact: true }).click();
  await page.fill("#hooke-sigma", "2");
  const bars = () => reaches(page, "exact").then(() => page.textContent("#uncertainty"));
  const plain = await bars();
  await page.fill("#σC11", "50");
  const wide = await bars();
  assert.notEqual(wide, plain);
  await page.fill("#σC11", "2");
  for (const typed of ["243 ± 50", "243 +/- 50"]) {
    await page.fill("#C11", typed);
    assert.equal(await bars(), wide);
  }
});

visit("selecting text in the box leaves an edited grid alone", async (page) => {
  await open(page);
  await paste(page, "body", `${COPPER}\n\n${PLAIN}`);
  await page.fill("#C11", "1");
  await page.locator(BOX).press("ControlOrMeta+Home");
  await page.locator(BOX).evaluate((box) => box.addEventListener("select", () => (window.hasSelected = true)));
  await page.locator(BOX).press("Shift+End");
  await page.waitForFunction(() => window.hasSelected);
  assert.equal(await cell(page, "C11"), "1");
});

visit("a mistake is named by the cell that it was typed in", async (page) => {
  await open(page);
  for (const name of ["C41", "C14"]) {
    await page.fill(`#${name}`, `x${name}`);
    assert.match(await page.innerText("#hooke .faults"), new RegExp(`^${name} = `));
    assert.match(await page.innerText("#answer"), new RegExp(`${name} = `));
  }
});

visit("after a question the focus is on what came of it", async (page) => {
  await open(page);
  await paste(page, "body", `Stiffness or compliance\n${PLAIN}`);
  await button(page, "stiffness").press("Enter");
  await reaches(page, "exact");
  assert.ok(await hasFocus(page, "#hooke .account summary"));
});

visit("a density that was read is shown, and can be changed or cleared", async (page) => {
  await open(page);
  await paste(page, "body", `${COPPER}\ndensity = 8.96 g/cm3`);
  await page.fill("#C11", "170");
  await page.getByText("a density of 8960 kg/m³").click();
  assert.equal(await page.inputValue("#density"), "8960");
  await page.fill("#density", "");
  assert.doesNotMatch(page.url(), /rho=/);
  await page.locator("#density").pressSequentially("2.7 g/cm3");
  assert.match(page.url(), /&rho=2700&/);
  await page.fill("#density", "-1");
  assert.match(await page.innerText(".errors .fault"), /greater than 0/);
  assert.doesNotMatch(page.url(), /rho=/);
});

visit("what is known of a reading is one line, and what is assumed stands in the open", async (page) => {
  await open(page);
  await paste(page, "body", text("read/vasp.outcar"));
  assert.match(await page.innerText("#hooke .account summary"), /^Read as: VASP.*kBar → GPa.* · change$/);
  assert.equal(await page.locator(".account :is(table, select, .assumptions):visible").count(), 0);
  await page.click(".reading");
  assert.ok(await page.getByLabel("Given in").isVisible());
  await paste(page, "body", PLAIN);
  assert.match(await page.innerText(".assumptions"), /^Assumed: .*order 11 22 33 23 13 12/);
});
