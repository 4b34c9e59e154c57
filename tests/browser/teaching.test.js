import assert from "node:assert/strict";
import { drawn } from "./drawing.js";
import { button, distance, downloaded, link, open, reaches, site, text, topic, visit } from "./harness.js";

const choose = (page, label) => page.getByLabel("Example").selectOption({ label });
const surfacesAppear = (page) => page.getByRole("img", { name: /Cubic fit/ }).waitFor();
const unfold = (page) => topic(page, "Method");

visit("each picture has a caption, and downloads as an SVG that a browser can draw", async (page) => {
  await open(page, link("paper-pair"));
  await Promise.all([page.locator("#tradeoff").waitFor(), surfacesAppear(page)]);
  const figures = await page.locator("figure").all();
  assert.equal(figures.length, 5);
  for (const figure of figures) {
    assert.ok((await figure.locator("figcaption").innerText()).length > 60);
    const file = await downloaded(page, button(figure, "Download SVG"));
    const root = await page.evaluate((file) => {
      const parsed = new DOMParser().parseFromString(file, "image/svg+xml");
      return parsed.querySelector("parsererror")?.textContent ?? parsed.documentElement.namespaceURI;
    }, file);
    assert.equal(root, "http://www.w3.org/2000/svg");
  }
  assert.equal(await page.locator("#pole .normal").count(), 9);
});

visit("the surfaces turn by mouse, touch and keys", async (page, context) => {
  await open(page);
  const surfaces = page.locator(".surfaces");
  await surfacesAppear(page);
  await surfaces.scrollIntoViewIfNeeded();
  const { x, y } = await surfaces.boundingBox();
  const seen = [await surfaces.innerHTML()];

  await page.mouse.move(x + 200, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 260, y + 220, { steps: 3 });
  await page.mouse.up();
  seen.push(await surfaces.innerHTML());

  const devtools = await context.newCDPSession(page);
  for (const [type, shift] of [["touchStart", 0], ["touchMove", 40], ["touchMove", 80], ["touchEnd"]]) {
    await devtools.send("Input.dispatchTouchEvent", { type, touchPoints: shift >= 0 ? [{ x: x + 200 + shift, y: y + 200 }] : [] });
  }
  await drawn(page);
  seen.push(await surfaces.innerHTML());

  await surfaces.press("ArrowUp");
  seen.push(await surfaces.innerHTML());
  assert.equal(new Set(seen).size, 4);
}, { hasTouch: true });

visit("a tensor that is not positive definite has no surface, and the page says why", async (page) => {
  await open(page);
  await page.fill("#C44", "-1");
  await reaches(page, "exact");
  assert.match(await page.innerText("#young .warning"), /measured tensor is not positive definite/);
  await surfacesAppear(page);
  assert.equal(await page.locator("#young svg").count(), 1);
});

visit("the trade-off marks the jump, and its point follows the slider", async (page) => {
  await open(page, link("pair-two-crystals"));
  assert.match(await page.innerText("#tradeoff figcaption"), /an estimate/);
  assert.match(await page.locator("#tradeoff svg").textContent(), /axes jump at W/);
  const place = () => page.locator("#tradeoff .present").getAttribute("cx");
  await page.getByRole("slider").press("Home");
  const light = Number(await place());
  await page.getByRole("slider").press("End");
  assert.ok(Number(await place()) > light + 1000);
});

visit("the method is folded, and unfolds with the user's numbers", async (page) => {
  await open(page);
  assert.equal(await page.locator("math").count(), 0);
  await unfold(page);
  await page.getByText("It has degree 14").waitFor();
  assert.deepEqual(await page.locator("#method mfrac").first().locator("mn").allTextContents(), ["1583", "15"]);
  assert.equal(await page.locator(".points tbody tr").count(), 8);

  await button(page, "Copy the exact polynomial").click();
  await page.getByText("Copied").waitFor();
  const terms = (await page.evaluate(() => navigator.clipboard.readText())).match(/-?\d+(\*L3\^\d+)?/g);
  const sign = (x) => Math.sign(terms.reduce((sum, term) => sum + parseFloat(term) * x ** Number(term.split("^")[1] ?? 0), 0));
  assert.equal(sign(-38.90886) * sign(-38.90885), -1, "the paper's first root");

  const system = await downloaded(page, button(page, "System for msolve"));
  assert.deepEqual(system.split("\n").slice(0, 2), text("msolve/paper-single.ms").split("\n").slice(0, 2));
  assert.equal(system.trim().split("\n").length, 2 + 18);
  assert.ok((await downloaded(page, button(page, "System for Singular"))).includes(system.split("\n")[2]));

  await page.getByRole("switch").check();
  await page.getByText("It has degree 56").waitFor();
});

const lessonFor = async (page, symmetry, constants) => {
  await open(page, `${site.url}#v=2&E=${constants}&class=${symmetry}&end`);
  await unfold(page);
  return page.locator("#method");
};
const QUARTZ = "87,7,12,-18,0,0,87,12,18,0,0,107,0,0,0,58,0,0,58,-18,40";

visit("the lesson for one axis shows each axis, offers what was solved, and ends at the constants", async (page) => {
  const lesson = await lessonFor(page, "trigonal", QUARTZ);
  await lesson.getByText("It has 57 distinct complex solutions").waitFor();
  assert.match(await lesson.locator(".points tbody tr").first().innerText(), /\(0,\s0,\s1\)/);
  const system = await downloaded(page, button(page, "System for msolve"));
  assert.match(system, /^n1,n2,n3,t\n/);
  assert.doesNotMatch(system, /^n1-1,?$/m);
  assert.match(await lesson.locator(".formulas").last().textContent(), /^C11=87[.0]*C12=7[.0]*C13=12[.0]*C14=−18/);
});

visit("where critical points form curves, the lesson says what the files are", async (page) => {
  const lesson = await lessonFor(page, "hexagonal", "162,92,69,0,0,0,162,69,0,0,0,181,0,0,0,47,0,0,47,0,35");
  await lesson.getByText("It has infinitely many solutions").waitFor();
  assert.match(await downloaded(page, button(page, "System for msolve")), /^eps,n1,n2,n3,t\n/);
});

visit("the triclinic lesson fits nothing, and ends at the input's 21 constants", async (page) => {
  const lesson = await lessonFor(page, "triclinic", QUARTZ);
  await lesson.getByText("The input is its own fit").waitFor();
  assert.deepEqual(await lesson.locator("h3").allInnerTexts(), ["The question", "The constants"]);
  assert.equal(await lesson.locator("math").count(), 21);
});

visit("a local minimum can be shown in the pictures, while the answer stays", async (page) => {
  await open(page);
  await choose(page, "A trap (constructed)");
  const [nearest, pole] = [await distance(page), await page.innerHTML("#pole")];
  await unfold(page);
  await button(page.locator(".points tbody tr").nth(1), "Show").click();
  await topic(page, "Pictures");
  assert.match(await downloaded(page, button(page.locator("#young"), "Download SVG")), /Cubic critical point 2/);
  assert.doesNotMatch(await downloaded(page, button(page.locator("#misfit"), "Download SVG")), /Measured − fit/);
  assert.match(await page.innerText("#pictures > .warning"), /local minimum/);
  assert.notEqual(await page.innerHTML("#pole"), pole);
  assert.equal(await distance(page), nearest);
});

visit("every example is solved, and says where it is from", async (page) => {
  await open(page);
  const labels = (await page.getByLabel("Example").locator("option").allInnerTexts()).slice(1);
  assert.equal(labels.length, 10);
  for (const label of labels) {
    await choose(page, label);
    await reaches(page, "exact");
    assert.match(await page.innerText(".lesson"), label.includes("published") ? /\(\d{4}\)/ : /^Constructed/);
  }
});
