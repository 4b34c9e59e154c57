import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { button, cell, distance, downloaded, open, site, startPaste, text, topic, visit } from "./harness.js";

const constants = (page) => page.locator(".constants div").allInnerTexts();

visit("axes are kept, held and relabelled, and the link holds them", async (page) => {
  await open(page);
  await page.getByText("Frames:").click();
  await page.getByLabel("Keep the axes of the input").check();
  await distance(page);
  assert.match((await constants(page))[0], /C11\s+238\.333/);

  await page.getByLabel("Keep the axes of the input").uncheck();
  await page.getByLabel("Hold the axis").fill("0,0,1");
  assert.match(await page.locator(".status").innerText(), /cubic symmetry has three/);
  await page.locator("[value=hexagonal]").check();
  await page.getByLabel("Relabel").fill("3,1,2");
  await distance(page);
  await page.reload();
  await distance(page);
  assert.match((await constants(page))[0], /C11\s+233/);
});

visit("a turn changes the axes but not the distance or the grid, and a faulty one is named", async (page) => {
  const before = await open(page);
  const axes = await page.locator("#figures .matrix").innerText();
  await page.getByText("Frames:").click();
  await page.getByLabel("Turn the input").fill("30 about");
  assert.match(await page.locator(".frames .fault").innerText(), /is not three numbers/);
  await page.getByLabel("Turn the input").fill("30 about 1,1,0");
  assert.equal(await distance(page), before);
  assert.notEqual(await page.locator("#figures .matrix").innerText(), axes);
  assert.equal(await cell(page, "C11"), "243");
});

visit("a pasted second tensor is compared, with a certificate that the checker accepts", async (page) => {
  await open(page);
  await topic(page, "Compare");
  await startPaste(page, "#second-text", "C11 = 213.355 GPa, C12 = 148.489 GPa, C44 = 139.823 GPa");
  assert.match(await page.locator("#comparison").innerText(), /Distance after the turn\s+74\.131/);
  assert.equal(await cell(page, "C11"), "243");

  const input = await downloaded(page, page.locator("#comparison button"));
  const checked = spawnSync("sh", ["-c", "cat | python3 www/check_certificate.py /dev/stdin"], { input });
  assert.match(checked.stdout.toString(), /74\.131\d* <= its least distance/);
  await button(page, "Remove").click();
  assert.doesNotMatch(page.url(), /G=/);
});

visit("the stored link of version 4 opens on its comparison", async (page) => {
  assert.equal(await open(page, site.url + text("stored/link-4.txt").trim()), "0");
  assert.match(await page.locator("#comparison").innerText(), /turned by 90(\.0)?°, they differ by 0\./);
});
