import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { button, cell, distance, drop, link, named, open, paste, reaches, sample, text, visit } from "./harness.js";

const BOX = "#hooke textarea";
const COPPER = "C11 = 168, C12 = 121, C44 = 75";

/** The superalloy on lines 2 to 7, and a cubic tensor on lines 10 to 15. */
const TWO_SAMPLES = ["Sample A", ...named("paper-single").hooke, "", "Sample B", ...named("cubic").hooke].join("\n");

const rows = (page, selector) =>
  page.locator(`${selector} tr`).evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

async function grid(page) {
  const cells = await page.locator("#hooke > .grid input").evaluateAll((inputs) => inputs.map((input) => input.value));
  return cells.map((text) => text.split("/").map(Number).reduce((numerator, denominator) => numerator / denominator));
}

visit("every sample file opens as the superalloy", async (page) => {
  await open(page);
  for (const name of readdirSync(sample("read"))) {
    await page.fill("#C11", "1");
    await page.setInputFiles("#hooke [type=file]", sample(`read/${name}`));
    await page.locator(".reading").waitFor();
    assert.equal(await distance(page), "74.1311", name);
  }
});

visit("the page says how it read a paste, lets that be changed, and undoes it", async (page) => {
  await open(page, link("cubic"));
  const before = page.url();
  await paste(page, "#C22", text("read/vasp.outcar"));
  assert.match(await page.innerText(".reading"), /^Read as: .*VASP.*kBar → GPa/);
  await page.click(".reading");
  await page.getByLabel("Block").selectOption({ index: 0 });
  assert.equal(await cell(page, "C44"), "166.25");
  await page.locator("#hooke").getByLabel("Order", { exact: true }).selectOption({ label: "11 22 33 23 13 12" });
  await page.getByLabel("Given in").selectOption({ label: "MPa" });
  assert.equal(await cell(page, "C44"), "1.625");
  await page.getByLabel("Given in").selectOption({ label: "none" });
  assert.equal(await cell(page, "C44"), "1625");
  await button(page, "Undo the paste").click();
  assert.equal(page.url(), before);
  assert.equal(await distance(page), "0");
});

visit("a refused paste stays, hides the old answer, and can be corrected in place", async (page) => {
  await open(page, link("cubic"));
  for (const name of readdirSync(sample("refused"))) {
    await paste(page, "#C11", text(`refused/${name}`));
    await reaches(page, "refused");
    assert.equal(await page.inputValue("#hooke textarea"), text(`refused/${name}`));
  }
  await paste(page, "#C11", text("refused/sign-slip.txt"));
  assert.match(await page.innerText("#hooke .fault"), /C35 = -49 but C53 = 49/);
  await button(page, "Average them").click();
  assert.equal(await cell(page, "C35"), "0");
  await page.fill("#hooke textarea", text("read/plain.txt"));
  assert.equal(await distance(page), "74.1311");
});

visit("a file dropped on the Hill grid is read as the Hill tensor, after a question", async (page) => {
  await open(page, link("paper-pair"));
  await drop(page, "#F11", "ratios.txt", "1, 1, 1, 1, 1, 1");
  await button(page, "ratios").click();
  assert.deepEqual([await cell(page, "F12"), await cell(page, "C11")], ["-0.5", "243"]);
  assert.equal(await distance(page), "74.1311");
});

visit("whole outputs of programs, dropped on the page, are solved or refused as expected", async (page) => {
  await open(page);
  for (const [name, expected] of Object.entries(JSON.parse(text("field/expected.json")))) {
    // The native test has those that are no Hooke tensor, and those that need only a notice.
    if (expected.role || expected.notice) continue;
    await page.fill("#C11", "1");
    await drop(page, "#answer", name, readFileSync(sample(`field/${name}`)));
    const isRefused = await page.isVisible(".verdict .fault");
    if (isRefused || !expected.stiffness) {
      assert.ok(isRefused && (expected.may_ask || !expected.stiffness), name);
      continue;
    }
    const stiffness = named(expected.stiffness)?.hooke ?? expected.stiffness;
    const wanted = stiffness.flatMap((row) => row.trim().split(/ +/).map(Number));
    const found = await grid(page);
    assert.ok(found.every((value, index) => Math.abs(value - wanted[index]) < 0.05), `${name}: ${found}`);
    const solved = Number(await distance(page));
    if (expected.stiffness === "paper-single") assert.ok(Math.abs(solved - 74.1311) < 0.01, `${name}: ${solved}`);
  }
});

visit("the paste box is in view, and takes a paste from anywhere on the page", async (page) => {
  await open(page);
  const { y, height } = await page.locator(BOX).boundingBox();
  assert.ok(y + height < page.viewportSize().height);
  for (const [index, target] of ["body", "#digits", "#tab-export", "#C33", BOX].entries()) {
    const constants = `C11 = ${200 + index}, C12 = 121, C44 = 75`;
    await page.fill(BOX, "");
    await reaches(page, "exact");
    await page.evaluate(() => document.activeElement.blur());
    await paste(page, target, constants);
    assert.equal(await page.inputValue(BOX), constants, target);
    assert.equal(await cell(page, "C22"), String(200 + index), target);
  }
});

visit("one number goes into its cell, and the title and the weight take what is pasted into them", async (page) => {
  await open(page, link("paper-pair"));
  for (const [field, content] of [["#C11", "250.5"], ["#title", COPPER], ["#weight", "1 / 2"]]) {
    await page.locator(field).selectText();
    await paste(page, field, content);
    assert.equal(await page.inputValue(field), content);
  }
  assert.deepEqual([await page.inputValue(BOX), await cell(page, "C22")], ["", "239"]);
});

visit("a paste over the whole box is a new text, to which earlier choices do not apply", async (page) => {
  await open(page);
  await paste(page, "body", text("read/vasp.outcar"));
  await page.click(".reading");
  await page.getByLabel("Given in").selectOption({ label: "MPa" });
  assert.equal(await cell(page, "C11"), "2.43");
  await page.locator(BOX).press("ControlOrMeta+a");
  await paste(page, BOX, COPPER);
  assert.equal(await cell(page, "C11"), "168");
});

visit("the lines that were read are shown as text, with stated facts apart from assumed ones", async (page) => {
  await open(page);
  const lines = ["step 1 done", "", "<b>Stiffness</b> (MPa)", ...named("paper-single").hooke];
  await paste(page, "body", lines.join("\n"));
  assert.deepEqual((await rows(page, ".excerpt")).slice(-7), lines.map((line, index) => [`${index + 1}`, line]).slice(2));
  const [known, assumed] = [await rows(page, ".facts.known"), await rows(page, ".facts.assumed")];
  assert.deepEqual(known.find(([topic]) => topic === "Unit"), ["Unit", "MPa", "stated on line 3"]);
  assert.ok(assumed.some(([topic]) => topic === "Order"));
  assert.ok(known.every(([, , origin]) => origin !== "assumed") && assumed.every(([, , origin]) => origin === "assumed"));
});

visit("selecting lines reads just those, and the whole text can be read again", async (page) => {
  await open(page);
  await paste(page, "body", TWO_SAMPLES.replaceAll("\n", "\r\n"));
  const ofWholeText = await page.innerText(".verdict");
  await page.locator(BOX).press("ControlOrMeta+End");
  for (const key of ["Shift+Home", ...Array(5).fill("Shift+ArrowUp")]) await page.keyboard.press(key);
  // The browser reports a selection in its own time, after the key.
  await page.waitForFunction(() => document.querySelector(".span input").value === "10-15");
  assert.equal(await distance(page), "0");
  assert.equal((await rows(page, ".excerpt")).at(-1)[0], "15");

  await button(page, "Whole text").click();
  assert.equal(await page.getByLabel("Lines", { exact: true }).inputValue(), "");
  await page.locator('.account[aria-busy="false"]').waitFor();
  assert.equal(await page.innerText(".verdict"), ofWholeText);
});

visit("a line that is selected and typed over is read with the rest of the text", async (page) => {
  await open(page);
  await paste(page, "body", "C11 = 168\nC12 = 121\nC44 = 75");
  await page.locator(BOX).press("ControlOrMeta+End");
  await page.keyboard.press("Shift+Home");
  await button(page, "Whole text").waitFor();
  await page.keyboard.type("C44 = 80");
  assert.deepEqual([await cell(page, "C11"), await cell(page, "C44")], ["168", "80"]);
  assert.equal(await page.inputValue(BOX), "C11 = 168\nC12 = 121\nC44 = 80");
});

visit("a text too long to show is read without entering the box into which it is pasted", async (page) => {
  await open(page);
  await page.locator(BOX).evaluate((box) => box.addEventListener("input", () => (window.hasEntered = true)));
  await paste(page, BOX, "step done\n".repeat(50_000) + COPPER);
  assert.equal(await cell(page, "C11"), "168");
  assert.match(await page.getAttribute(BOX, "placeholder"), /^The text is too long to show/);
  assert.equal(await page.evaluate(() => window.hasEntered), undefined);
});

visit("a file too long to show is read, and read again by line numbers", async (page) => {
  await open(page);
  await drop(page, "#C11", "long.log", "step done\n".repeat(50_000) + TWO_SAMPLES);
  assert.equal(await page.inputValue(BOX), "");
  assert.match(await page.getAttribute(BOX, "placeholder"), /^long.log is too long to show/);
  const lines = page.getByLabel("Lines", { exact: true });
  for (const [span, expected] of [["50010-50015", "0"], ["50002-50007", "74.1311"]]) {
    await lines.fill(span);
    await lines.press("Enter");
    assert.equal(await distance(page), expected);
  }
  await lines.fill("the last");
  await button(page, "Read these lines").click();
  assert.equal(await lines.getAttribute("aria-invalid"), "true");
  assert.equal(await distance(page), "74.1311");
});

visit("a file that is not text is refused by name", async (page) => {
  await open(page);
  await drop(page, "#C11", "paper.pdf", "%PDF-1.7");
  assert.match(await page.innerText(".verdict .fault"), /PDF/);
  assert.equal(await page.getAttribute(BOX, "placeholder"), "paper.pdf");
});

visit("after an edit of the grid the text is kept, and can be read again", async (page) => {
  await open(page);
  await paste(page, "body", COPPER);
  await page.fill("#C11", "1");
  assert.equal(await page.locator(".verdict, .excerpt, .facts").count(), 0);
  await button(page, "Read the text").click();
  assert.equal(await cell(page, "C11"), "168");
});
