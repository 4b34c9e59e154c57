import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { link, open, paste, reaches, site, text, topic, visit } from "./harness.js";

/** The page with everything unfolded, then with a paste that was read, and with one that was refused. */
async function inEachState(page, check) {
  await open(page, link("paper-pair"));
  await topic(page, "Method");
  await page.getByText("It has degree 56").waitFor();
  for (const name of ["Pictures", "Details", "Proof", "Export", "Method"]) {
    await topic(page, name);
    await check();
  }
  await page.fill("#digits", "100");
  await page.getByText("It has degree 56").waitFor();
  await check();
  await page.fill("#digits", "6");
  await paste(page, "#C11", text("read/vasp.outcar"));
  await page.click(".reading");
  await reaches(page, "exact");
  await check();
  await paste(page, "#C11", text("refused/sign-slip.txt"));
  await page.fill("#F11", "x");
  await reaches(page, "refused");
  await check();
}

for (const [width, colorScheme] of [[360, "light"], [900, "dark"], [1280, "dark"], [1920, "light"]]) {
  visit(`at ${width} px in ${colorScheme}, nothing scrolls sideways and axe finds no violation`, async (page) => {
    await inEachState(page, async () => {
      assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width);
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"], preload: false }));
      assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
    });
    const paper = await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    assert.equal(Number(/\d+/.exec(paper)[0]) < 128, colorScheme === "dark");
  }, { viewport: { width, height: 800 }, colorScheme });
}

visit("on a phone, the grid stays where it is while it is edited", async (page) => {
  await open(page);
  const top = () => page.evaluate(() => Math.round(document.querySelector("#C11").getBoundingClientRect().top + scrollY));
  await page.waitForFunction(() => document.querySelector("#answer").style.length > 0);
  const before = await top();
  await page.fill("#C11", "");
  await reaches(page, "refused");
  assert.ok(Math.abs((await top()) - before) <= 1);
}, { viewport: { width: 360, height: 800 } });

visit("the result is announced, and the keyboard reaches the grid", async (page) => {
  await open(page);
  assert.match(await page.getByRole("status").textContent(), /^Exact .* The distance is 74.1311 GPa/);
  const stops = [];
  for (let count = 0; count < 10; count++) {
    await page.keyboard.press("Tab");
    stops.push(await page.evaluate(() => document.activeElement.id));
  }
  assert.ok(stops.includes("C11"), String(stops));
});

visit("the handout has the answer and the pictures in black on white, and no controls", async (page) => {
  await open(page);
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.locator("button:not(.term):visible").count(), 0);
  assert.equal(await page.locator("figure:visible, .headline:visible").count(), 4);
  assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor), "rgb(255, 255, 255)");
}, { colorScheme: "dark" });

visit("the content security policy allows nothing from elsewhere, and no inline script", async (page, context) => {
  await open(page);
  assert.match(await page.getAttribute("meta[http-equiv=Content-Security-Policy]", "content"), /^default-src 'none'/);
  context.removeAllListeners("console");
  const ran = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    return window.ran ?? false;
  });
  assert.equal(ran, false);
});

test("the whole site, but for its copy as one file, is at most 1,200 KB gzipped", (context) => {
  const names = readdirSync(site.folder, { recursive: true }).filter((name) => name !== "nearcube.html");
  const paths = names.map((name) => join(site.folder, name));
  const total = paths.filter((path) => statSync(path).isFile()).reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
  context.diagnostic(`${total} bytes`);
  assert.ok(total <= 1_200_000, `${total} bytes`);
});
