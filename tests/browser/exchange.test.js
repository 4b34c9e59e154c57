import assert from "node:assert/strict";
import jsQR from "jsqr";
import { overload } from "./drawing.js";
import { button, distance, downloaded, link, open, paste, topic, visit } from "./harness.js";

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

visit("matrices, JSON and the Abaqus material can be taken away", async (page) => {
  await open(page);
  await topic(page, "Export");
  const area = page.locator("#export");
  await area.getByLabel("Matrix", { exact: true }).selectOption({ label: "Normal form" });
  await area.getByLabel("Format").selectOption({ label: "CSV" });
  await button(area, "Copy").click();
  await area.getByText("Copied").waitFor();
  assert.match(await clipboard(page), /^213.355,148.489,148.489,0,0,0\n/);
  assert.equal(await downloaded(page, button(area, "Download")), await clipboard(page));
  assert.equal(JSON.parse(await downloaded(page, button(area, "The whole result as JSON"))).unit, "GPa");
  assert.match(await downloaded(page, button(area, "Abaqus material")), /TYPE=ORTHOTROPIC\n213.35474/);
});

visit("the link carries the unit and the title, and its QR code fills the screen", async (page, context) => {
  await open(page, link("paper-pair"));
  const title = "<img src=x> & blade #4";
  await page.fill("#title", title);
  await page.getByLabel("Unit").selectOption({ label: "MPa" });
  await button(page, "Copy link").click();
  await page.getByText("Copied").waitFor();
  const copied = await clipboard(page);
  await button(page, "QR code").click();
  const code = page.getByRole("img", { name: "QR code of the link" });
  assert.ok((await code.boundingBox()).height > 0.85 * page.viewportSize().height);
  const pixels = await page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
    const canvas = new OffscreenCanvas(400, 400).getContext("2d");
    canvas.drawImage(image, 0, 0, 400, 400);
    return [...canvas.getImageData(0, 0, 400, 400).data];
  }, [...(await code.screenshot())]);
  assert.equal(jsQR(new Uint8ClampedArray(pixels), 400, 400).data, copied);

  const other = await context.newPage();
  await open(other, copied);
  assert.equal(await other.title(), `${title} · nearcube`);
  assert.equal(await other.locator(".headline .unit").first().innerText(), "MPa");
});

visit("back and forward work, and a run of typing is one step, even on an overloaded machine", async (page) => {
  await overload(page);
  await open(page);
  const length = await page.evaluate(() => history.length);
  await page.locator("#C11").pressSequentially("12345");
  const typed = await page.inputValue("#C11");
  await paste(page, "#C11", "C11 = 168, C12 = 121, C44 = 75");
  assert.equal(await page.evaluate(() => history.length), length + 2);
  await page.goBack();
  assert.equal(await page.inputValue("#C11"), typed);
  await page.goBack();
  assert.equal(await distance(page), "74.1311");
  await page.goForward();
  await page.goForward();
  assert.equal(await distance(page), "0");
});

visit("typing in the paste box is one step of the history, and keeps the step before it", async (page) => {
  await open(page);
  await page.locator("#hooke textarea").pressSequentially("C11 = 168, C12 = 121, C44 = 75");
  assert.equal(await distance(page), "0");
  await page.goBack();
  assert.equal(await distance(page), "74.1311");
});
