import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import axe from "axe-core";
import { breakWorkers, button, downloaded, open, paste, reaches, site, topic, visit } from "./harness.js";

const [C11, C12, C44] = [168, 121, 75];

/** Waits until the figures and the pictures are those of the present input. */
const settles = (page) =>
  page.waitForFunction(() => document.querySelector("#properties") && !document.querySelector("#properties .outdated"));

async function openProperties(page, constants = `C11 = ${C11} GPa, C12 = ${C12} GPa, C44 = ${C44} GPa`) {
  await open(page);
  if (constants) await paste(page, "#C11", constants);
  await reaches(page, "exact");
  await topic(page, "Properties");
  await settles(page);
}

/** The input's figure and the fit's, in the first row of that name. */
async function figures(scope, name) {
  const cells = await scope.locator("tr", { hasText: name }).first().locator("td").allInnerTexts();
  return cells.map((text) => Number(text.replace("−", "-")));
}

function assertNear(found, expected) {
  assert.equal(found.length, 2);
  for (const value of found) assert.ok(Math.abs(value / expected - 1) < 1e-5, `${value} is not ${expected}`);
}

async function picture(page, label) {
  await page.getByLabel("Property pictured").selectOption({ label });
  await settles(page);
}

visit("the properties come once opened, with a certificate that the checker accepts", async (page) => {
  await open(page);
  assert.equal(await page.locator("#properties").count(), 0);
  await topic(page, "Properties");
  await settles(page);
  assert.match(await page.innerText("#stability"), /input is stable[^]*fit is stable/);
  assert.equal((await figures(page, "Least Poisson"))[0].toFixed(4), "-0.4002");
  const certificate = await downloaded(page, button(page, "Download the certificate of the fit and the extremes"));
  assert.equal(JSON.parse(certificate).properties.length, 2);
  const checker = await (await fetch(`${site.url}check_certificate.py`)).text();
  const run = spawnSync("sh", ["-c", 'cat | python3 -c "$0" /dev/stdin', checker], { input: certificate });
  assert.equal(run.status, 0, String(run.stderr));
});

visit("a direction and a density give the textbook figures, and a bad one costs nothing else", async (page) => {
  await openProperties(page);
  await page.fill("#along", "0,0,0");
  await page.fill("#wave-density", "-1");
  await settles(page);
  assert.equal(await page.locator("#properties .fault").count(), 2);
  assert.match(await page.locator("#properties .fault").last().innerText(), /is zero/);
  assert.match(await page.innerText("#stability"), /need a density/);
  assertNear(await figures(page, "Least Young"), ((C11 - C12) * (C11 + 2 * C12)) / (C11 + C12));

  await page.fill("#wave-density", "8960");
  await page.fill("#along", "1,1,1");
  await settles(page);
  assert.equal(await page.locator(":focus").getAttribute("id"), "along");
  const along = page.locator("#properties .block", { hasText: "Along (0.5774" });
  assertNear(await figures(along, "Young"), (3 * C44 * (C11 + 2 * C12)) / (C11 + 2 * C12 + C44));
  assertNear(await figures(page, "Greatest wave speed"), Math.sqrt((C11 + 2 * C12 + 4 * C44) / 3 / 8.96));
  assert.match(page.url(), /along=1(,|%2C)1/);
});

visit("the chosen property is pictured and saved, and speeds wait for a density", async (page) => {
  await openProperties(page);
  await picture(page, "Shear modulus");
  const file = await downloaded(page, button(page.locator("#shear-sections"), "Download SVG"));
  const parse = (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("[role=img]").length;
  assert.equal(await page.evaluate(parse, file), 3);
  assert.ok(file.includes(`Input: about ${(C11 - C12) / 2} to ${C44}<`));
  assert.equal(await page.locator("#shear-surface :is(.least, .greatest)").count(), 4);

  await picture(page, "Vp and shear splitting");
  assert.match(await page.innerText("#properties .warning"), /need a density/);
  assert.equal(await page.locator("#splitting svg").count(), 2);
  await page.fill("#wave-density", "8960");
  await page.locator("#vp").getByRole("img", { name: /Input: about 4\.33 to 5\.1\d/ }).waitFor();
});

visit("an unstable solid is explained, and keeps its Kelvin moduli", async (page) => {
  await openProperties(page, "C11 = 100 GPa, C12 = 120 GPa, C44 = 50 GPa");
  assert.match(await page.innerText("#stability"), /input is unstable[^]*C11 − C12 > 0/);
  assert.match(await page.innerText("#properties .warning"), /no picture/);
  assertNear(await figures(page, "λ1"), -20);
});

visit("the properties follow the input, and outlive their worker", async (page) => {
  await openProperties(page);
  await page.fill("#C44", "90");
  await reaches(page, "exact");
  await settles(page);
  assert.equal((await figures(page, "Greatest shear"))[0], 90);
  await breakWorkers(page.workers());
  await page.fill("#along", "1,0,0");
  await page.getByText("The worker stopped unexpectedly").waitFor();
  await page.fill("#along", "0,1,0");
  await page.getByText("Along (0, 1, 0)").waitFor();
});

for (const [width, colorScheme] of [[360, "light"], [1280, "dark"]]) {
  visit(`at ${width} px the properties do not scroll sideways, and axe finds no violation`, async (page) => {
    await openProperties(page, "");
    await page.fill("#wave-density", "8600");
    await page.fill("#along", "1,2,3");
    await settles(page);
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= width);
    await picture(page, "Vp and shear splitting");
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run("#topics", { resultTypes: ["violations"], preload: false }));
    assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
  }, { viewport: { width, height: 720 }, colorScheme });
}

visit("a matrix goes out in the chosen conventions, or the page says why not", async (page) => {
  await open(page);
  await paste(page, "#C11", `C11 = ${C11} GPa, C12 = ${C12} GPa, C44 = ${C44} GPa`);
  await reaches(page, "exact");
  await topic(page, "Export");
  const area = page.locator("#export");
  const choose = (menu, label) => area.getByLabel(menu, { exact: true }).selectOption({ label });
  await choose("As", "Compliance");
  await choose("Notation", "Kelvin");
  await choose("Order", "11 22 33 12 13 23 (Abaqus)");
  const file = await downloaded(page, button(area, "Download"));
  assert.match(file, /Compliance in 1\/GPa; Kelvin notation; order 11 22 33 12 13 23/);
  assert.ok(file.trimEnd().endsWith((1 / (2 * C44)).toPrecision(6)), file);
  await choose("Format", "ANSYS");
  assert.match(await area.locator("pre").innerText(), /TB,ANEL,1,1,21,1/);
  assert.equal(await area.getByLabel("Notation").count(), 0);
  await choose("Format", "Nastran");
  assert.match(await area.locator(".warning").innerText(), /cannot hold a compliance/);
  await choose("As", "Stiffness");
  assert.match(await area.locator("pre").innerText(), /MAT9\*/);
});

visit("a series plots a property in GPa, and follows the direction", async (page) => {
  await open(page);
  const sample = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.locator("#hooke input[type=file]").setInputFiles([
    sample("run-1.txt", "C11 = 168 GPa, C12 = 121 GPa, C44 = 70 GPa"),
    sample("run-2.txt", "C11 = 168000 MPa, C12 = 121000 MPa, C44 = 80000 MPa"),
  ]);
  await button(page, "Plot a property").click();
  await page.locator('#series[aria-busy="false"] #series-property').waitFor();
  const menu = page.getByLabel("Property plotted");
  await menu.selectOption({ label: "shear_max" });
  const texts = await page.locator("#series-property svg text").allTextContents();
  assert.ok(["shear_max", "70", "80"].every((text) => texts.includes(text)), texts.join());
  assert.doesNotMatch(await menu.textContent(), /along_young|speed_max/);
  await topic(page, "Properties");
  await page.fill("#along", "1,1,1");
  await topic(page, "Series");
  await menu.selectOption({ label: "along_young" });
  await page.getByRole("img", { name: "along_young, by sample" }).waitFor();
});
