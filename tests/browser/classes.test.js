import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { button, distance, downloaded, link, open, paste, reaches, surveyed, topic, visit } from "./harness.js";
import { ROOT } from "./site.js";

const choose = (page, name) => page.getByRole("radio", { name }).check();

visit("the lattice has each relative distance, and follows the typing", async (page) => {
  await open(page);
  assert.deepEqual(await surveyed(page), ["34.6%", "10.4%", "21.7%", "9.83%", "7.32%", "8.00%", "4.14%"]);
  assert.equal(await page.innerText("#sentence"), "No symmetry within 1%. Monoclinic is nearest, at 4.1%.");
  await paste(page, "body", "C11 = 160, C12 = 90, C13 = 66, C33 = 181, C44 = 46");
  assert.deepEqual((await surveyed(page)).slice(2), Array(5).fill("0%"));
  assert.equal(await page.innerText("#sentence"), "Hexagonal, within 1%: the distance is exactly 0.");
});

visit("a chosen class is the answer, with its matrix, its certificate and its link", async (page, context) => {
  await open(page);
  await choose(page, "trigonal");
  assert.equal(await distance(page), "52.2319");
  assert.equal(await page.innerText(".badge"), "Exact and proved");
  assert.equal(await page.locator("#figures .constants .value").count(), 6);
  await topic(page, "Details");
  assert.equal(await page.getByRole("group", { name: "Normal form" }).locator("td").count(), 36);

  await topic(page, "Proof");
  const certificate = await downloaded(page, button(page, "Download the certificate"));
  const checker = join(ROOT, "www/check_certificate.py");
  const run = spawnSync("sh", ["-c", 'cat | python3 "$0" /dev/stdin', checker], { input: certificate });
  assert.match(String(run.stdout), /trigonal[^]*Both bounds hold|Both bounds hold[^]*trigonal/, String(run.stderr));
  assert.equal(await open(await context.newPage(), page.url()), "52.2319");
});

visit("the arrow keys go through every class, and the lesson follows", async (page) => {
  await open(page);
  await topic(page, "Method");
  await page.getByRole("radio", { name: "cubic" }).focus();
  for (const expected of ["154.950", "70.1488", "52.2319", "57.0975", "29.5146", "246.682"]) {
    await page.keyboard.press("ArrowDown");
    assert.equal(await distance(page), expected);
    assert.ok((await page.locator("#method math").count()) > 0);
  }
});

visit("a pair is told why it has no trigonal fit", async (page) => {
  await open(page, link("paper-pair"));
  await choose(page, "trigonal");
  await reaches(page, "refused");
  assert.match(await page.innerText(".status"), /need not share their other axes/);
  assert.equal((await surveyed(page)).filter((share) => share === "n/a").length, 2);
});

visit("an answer that rests on primes has another badge", async (page) => {
  await open(page, link("orthotropic-circle"));
  assert.equal(await page.innerText(".badge"), "Rests on primes");
});
