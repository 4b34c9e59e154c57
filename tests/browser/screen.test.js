// The answer on one screen.

import assert from "node:assert/strict";
import { button, distance, link, open, paste, reaches, surveyed, topic, visit } from "./harness.js";

const PROJECTOR = { viewport: { width: 1280, height: 720 } };
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true };
const TITANIUM = "C11 = 162.4, C12 = 92, C13 = 69, C33 = 180.7, C44 = 46.7 GPa";

async function assertInView(page, selectors) {
  const { width, height } = page.viewportSize();
  for (const selector of selectors) {
    const box = await page.locator(selector).first().boundingBox();
    const fits = box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
    assert.ok(fits, `${selector}: ${JSON.stringify(box)}`);
  }
}

const names = (page, words) => page.locator("#sentence", { hasText: words }).waitFor();

visit("a paste leads to which symmetry, how far and which axes, by keyboard and with no scrolling", async (page) => {
  await open(page);
  await paste(page, "body", TITANIUM);
  await names(page, "Hexagonal, within 1%");
  await page.locator("#tolerance").press("Tab");
  assert.equal(await page.locator(":focus").innerText(), "Show the hexagonal fit");
  await page.keyboard.press("Enter");
  assert.equal(await distance(page), "0");
  assert.equal(await page.locator(":focus").innerText(), "Showing the hexagonal fit");
  assert.equal(await page.evaluate(() => scrollY), 0);
  await assertInView(page, ["#hooke .grid", "#hooke textarea", "#sentence", "#figures", ".lattice"]);
}, PROJECTOR);

visit("every class's answer is on the first screen, and the lattice does not move", async (page) => {
  await open(page);
  await surveyed(page);
  const place = await page.locator(".lattice").boundingBox();
  for (const name of ["isotropic", "trigonal", "orthotropic", "monoclinic"]) {
    await page.getByRole("radio", { name }).check();
    assert.deepEqual(await page.locator(".lattice").boundingBox(), place);
    await reaches(page, "exact");
    await assertInView(page, ["#figures"]);
    assert.deepEqual(await page.locator(".lattice").boundingBox(), place);
  }
}, PROJECTOR);

visit("the tolerance changes the sentence, and is in the link", async (page, context) => {
  await open(page);
  await page.fill("#tolerance", "11");
  await names(page, "Cubic, within 11%");
  const other = await context.newPage();
  await open(other, page.url());
  await names(other, "Cubic, within 11%");
  await page.fill("#tolerance", "-1");
  assert.match(await page.innerText("#remark"), /tolerance/);
  assert.equal(await distance(page), "74.1311");
});

visit("noise of 1e-15 does not make a tensor triclinic", async (page) => {
  await open(page);
  await paste(page, "body", "168 121 121 1e-13 0 0\n168 121 0 2e-13 0\n168 0 0 0\n75 0 0\n75 0\n75");
  await names(page, "Cubic, within 1%: the distance is 0, to rounding.");
});

visit("a pair's slider, progress and curve are seen together, and its page is short", async (page) => {
  await open(page, link("paper-pair"));
  await page.locator("#tradeoff").waitFor();
  await assertInView(page, ["[type=range]", ".status", "#tradeoff svg", "#figures", ".lattice"]);
  assert.ok((await page.evaluate(() => document.documentElement.scrollHeight)) < 2200);

  const slider = page.getByRole("slider");
  const place = await slider.boundingBox();
  await page.mouse.move(place.x + 20, place.y + place.height / 2);
  await page.mouse.down();
  await reaches(page, "held");
  assert.deepEqual(await slider.boundingBox(), place);
  await page.mouse.up();
}, PROJECTOR);

visit("on a phone the input comes first, a result line stays in view, and no number is cut", async (page) => {
  await open(page, link("paper-pair"));
  await page.locator(".result-line", { hasText: "No symmetry within 1%" }).waitFor();
  await assertInView(page, ["#hooke .grid", "#hooke textarea", ".result-line"]);
  await page.locator(".result-line").click();
  await assertInView(page, ["#sentence", ".headline", ".result-line"]);
  await topic(page, "Details");
  const cut = await page.locator(":is(#answer, #details) .scroller, .lattice label, html").evaluateAll((boxes) =>
    boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.textContent.slice(0, 40)));
  assert.deepEqual(cut, []);
}, PHONE);

visit("an example is marked as one until it is edited, and the title stands with the answer", async (page) => {
  await open(page);
  assert.equal(await page.innerText("#symmetry .chip"), "Example");
  await page.fill("#C11", "250");
  assert.equal(await page.locator("#symmetry .chip").count(), 0);
  assert.equal(await page.locator("#symmetry #title").count(), 1);
});

visit("a term is explained where it stands, by keyboard too", async (page) => {
  await open(page, link("orthotropic-circle"));
  await button(page.locator(".status"), "Rests on primes").press("Enter");
  assert.match(await page.locator(":popover-open").innerText(), /modulo several large primes/);
  await page.keyboard.press("Escape");
  await button(page.locator("#figures"), "Q ⋆").click();
  assert.match(await page.locator(":popover-open").innerText(), /turned by the rotation/);
  await page.keyboard.press("Escape");
  await button(page, "Help").click();
  assert.match(await page.innerText("#help"), /Frobenius[^]*chief axis/i);
});

visit("the arrow keys go through the topics, and a printed page has them all", async (page) => {
  await open(page);
  await page.getByRole("tab", { name: "Pictures" }).press("ArrowRight");
  assert.equal(await page.locator(":focus").innerText(), "Properties");
  await page.keyboard.press("ArrowRight");
  assert.equal(await page.locator(":focus").innerText(), "Details");
  assert.deepEqual([await page.isVisible("#details"), await page.isVisible("#pictures")], [true, false]);
  await page.emulateMedia({ media: "print" });
  for (const section of ["#pictures", "#properties", "#details", "#proof"]) assert.ok(await page.isVisible(section), section);
});
