import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { button, distance, downloaded, link, named, open, reaches, site, topic, visit } from "./harness.js";
import { CASES } from "./site.js";

/** Whether two decimals agree to 20 significant digits. */
function agree(actual, expected) {
  const [a, b] = [actual, expected].map((text) => {
    const [whole, fraction = ""] = text.split(".");
    return BigInt(whole + fraction.padEnd(60, "0"));
  });
  return (a > b ? a - b : b - a) * 10n ** 20n <= b;
}

visit("the 32 cases agree to 20 digits in the worker, with their count of minimisers", async (page) => {
  await open(page);
  await page.fill("#digits", "22");
  for (const { name, expected } of CASES) {
    await page.goto(link(name));
    const found = await distance(page);
    assert.ok(agree(found, expected.distance), `${name}: ${found}`);
    const verdict = await page.innerText(".status");
    const count = /continuum/.test(verdict) ? "continuum" : Number(/(\d+) different/.exec(verdict)?.[1] ?? 1);
    assert.equal(count, expected.minimisers, name);
  }
  assert.equal(CASES.length, 32);
});

visit("equally near tensors can be stepped through", async (page) => {
  await open(page, link("twin"));
  const rotation = () => page.innerText("#answer .matrix");
  const first = await rotation();
  await button(page, "Next").click();
  await page.getByText("Answer 2 of 2").waitFor();
  assert.notEqual(await rotation(), first);
  await button(page, "Next").click();
  assert.equal(await rotation(), first);
});

visit("the free axis is named, and warnings do not refuse", async (page) => {
  await open(page, link("hexagonal"));
  assert.match(await page.innerText(".status"), /free to turn about the axis \(0, 0, 1\)/);
  await page.fill("#C44", "-1");
  await reaches(page, "exact");
  assert.match(await page.locator(".warning").first().innerText(), /not positive definite/);
});

visit("the control gives 100 digits, and no more", async (page) => {
  await open(page);
  await page.fill("#digits", "100");
  const long = await distance(page);
  assert.equal(long.length, 101);
  assert.ok(long.startsWith(named("paper-single").expected.distance.slice(0, 24)));
  await page.fill("#digits", "101");
  assert.equal(await page.getAttribute("#digits", "aria-invalid"), "true");
});

visit("the downloaded certificate passes the checker that is served with the page", async (page) => {
  await page.goto(link("paper-pair"));
  await reaches(page, "exact");
  await topic(page, "Proof");
  const certificate = await downloaded(page, button(page, "Download the certificate"));
  const checker = await (await fetch(`${site.url}check_certificate.py`)).text();
  const run = spawnSync("sh", ["-c", 'cat | python3 -c "$0" /dev/stdin', checker], { input: certificate });
  assert.match(String(run.stdout), /Both bounds hold/, String(run.stderr));
});
