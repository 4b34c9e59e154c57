import assert from "node:assert/strict";
import { button, downloaded, open, topic, visit } from "./harness.js";

visit("a negative figure is shown with a minus sign, and copied with a plain one", async (page) => {
  await open(page);
  const rotation = page.locator("#figures .matrix");
  assert.match(await rotation.innerText(), /−0\.232121/);
  await topic(page, "Details");
  assert.doesNotMatch(await page.innerText("#details"), /-\d/);
  await rotation.selectText();
  await page.keyboard.press("ControlOrMeta+c");
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^\s*0\.966261\s+0\.111623\s+-0\.232121/);
});

visit("a surface is shaded without facets, and its download holds it", async (page) => {
  await open(page);
  await page.locator(".surface svg").nth(1).waitFor();
  const { painted, flat } = await page.locator(".surface canvas").first().evaluate((canvas) => {
    const row = new Uint32Array(canvas.getContext("2d").getImageData(0, canvas.height / 2, canvas.width, 1).data.buffer);
    const inside = row.filter((pixel) => pixel !== 0);
    return { painted: inside.length, flat: inside.filter((pixel, x) => pixel === inside[x + 4]).length };
  });
  assert.ok(painted > 200 && flat < painted / 5, `${flat} of ${painted} pixels lie in patches of one colour`);
  const file = await downloaded(page, button(page.locator("#young"), "Download SVG"));
  assert.equal(file.match(/<image [^>]*href="data:image\/png/g).length, 2);
});

visit("formulas are set in the text's own font and letters", async (page) => {
  await open(page);
  await topic(page, "Method");
  const style = await page.locator("mi").first().evaluate((letter) => {
    const { fontFamily, textTransform } = getComputedStyle(letter);
    return { isOwnFont: fontFamily === getComputedStyle(document.body).fontFamily, textTransform };
  });
  assert.deepEqual(style, { isOwnFont: true, textTransform: "none" });
});
