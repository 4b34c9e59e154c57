import assert from "node:assert/strict";
import {
  breakWorkers, button, distance, link, named, open, paste, reaches, recordStates, site, slowLink, surveyed, visit,
} from "./harness.js";

const six = (name) => Number(named(name).expected.distance).toPrecision(6);

visit("the page opens on the superalloy, solved", async (page) => {
  assert.equal(await open(page), "74.1311");
  assert.deepEqual(await page.locator(".constants .value").allInnerTexts(), ["213.355", "148.489", "139.823"]);
  assert.match(page.url(), /#v=2&E=243,136,135,22,52,-17,239,/);
});

visit("a matrix pasted into any cell fills the grid", async (page) => {
  await open(page);
  await paste(page, "#C45", named("orthotropic").hooke.join("\n"));
  assert.equal(await distance(page), six("orthotropic"));
});

visit("typing fills the mirror, arrow keys move, and the address follows", async (page, context) => {
  await open(page);
  await page.locator("#C11").press("ArrowDown");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type("1401/10");
  assert.equal(await page.inputValue("#C23"), "1401/10");
  assert.equal(await page.inputValue("#C32"), "1401/10");
  const typed = await distance(page);
  assert.notEqual(typed, "74.1311");
  assert.equal(await open(await context.newPage(), page.url()), typed);
});

visit("nothing that comes or goes on the page takes the focus", async (page) => {
  await page.goto(link("paper-pair"));
  await page.locator("#F11").selectText();
  for (const [keys, appears] of [["1", "#tradeoff"], ["e", ".faults p"], ["-00002", "#tradeoff"]]) {
    await page.keyboard.type(keys);
    await page.locator(appears).waitFor();
  }
  await page.keyboard.type("0");
  assert.equal(await page.inputValue("#F11"), "1e-000020");
});

visit("a wrong cell is marked in place, and no answer is shown", async (page) => {
  await open(page);
  await page.fill("#C66", "<b>13O");
  await reaches(page, "refused");
  assert.equal(await page.getAttribute("#C66", "aria-invalid"), "true");
  assert.equal(await page.innerText("#hooke .fault"), "C66 = “<b>13O” is not a number.");
  assert.equal(await page.locator(".value:visible").count(), 0);
  await page.reload();
  assert.equal(await page.inputValue("#C66"), "<b>13O");
});

visit("the estimate follows the drag, and the exact answer the release", async (page) => {
  await open(page);
  await page.getByRole("switch").check();
  assert.equal(await distance(page), six("paper-pair"));
  const box = await page.getByRole("slider").boundingBox();
  const shown = [];
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  for (const share of [0.6, 0.7, 0.8]) {
    await page.mouse.move(box.x + box.width * share, box.y + box.height / 2);
    await reaches(page, "held");
    shown.push(await page.locator(".headline .value").first().innerText());
  }
  assert.equal(new Set(shown).size, 3);
  await page.mouse.up();
  assert.equal(`≈ ${Number(Number(await distance(page)).toPrecision(4))}`, shown[2]);
  assert.ok(page.url().includes(`&W=${await page.inputValue("#weight")}`));
});

visit("W can be typed, or set to balance the two", async (page) => {
  await open(page, link("paper-pair"));
  await page.fill("#weight", named("paper-pair-light").weight);
  assert.equal(await distance(page), six("paper-pair-light"));
  await button(page, "Balance the two").click();
  assert.equal(await page.inputValue("#weight"), "balanced");
  assert.match(await page.innerText("#balance"), /At W ≈ [\d.]+, the two anisotropic parts count alike/);
  await page.fill("#weight", "-1");
  assert.match(await page.innerText("#weight-fault"), /greater than 0/);
});

visit("progress carries the solver's counts, and only the last figure is called exact", async (page) => {
  await recordStates(page);
  await open(page, link("paper-pair-17-digits"));
  const seen = await page.evaluate(() => window.seen);
  const running = seen.filter(({ state }) => state === "running");
  assert.ok(running.some(({ status }) => /Gröbner basis degree \d+, a \d+ × \d+ matrix/.test(status)));
  assert.ok(running.some(({ status }) => /\d+ primes/.test(status)));
  assert.ok(running.some(({ certified }) => certified), "the certificate comes before the exact answer");
  assert.ok(running.every(({ status, value }) => status.startsWith("Estimate") && value.startsWith("≈")));
});

visit("a job can be cancelled, and started again", async (page) => {
  await page.goto(slowLink());
  await page.getByText(/\d+ primes/).waitFor();
  const closing = page.workers().map((worker) => new Promise((closed) => worker.once("close", closed)));
  await Promise.all([Promise.any(closing), button(page, "Cancel").click()]);
  await reaches(page, "cancelled");
  await button(page, "Solve again").click();
  await page.getByText(/\d+ primes/).waitFor();
});

visit("an edit supersedes the running job", async (page) => {
  await recordStates(page);
  await page.goto(slowLink());
  await page.getByText(/\d+ primes/).waitFor();
  await page.getByRole("switch").uncheck();
  await paste(page, "#C11", named("trigonal").hooke.join("\n"));
  assert.equal(await distance(page), six("trigonal"));
  const exact = (await page.evaluate(() => window.seen)).filter(({ state }) => state === "exact");
  assert.ok(exact.every(({ value }) => Number(value) < 100), "the pair's distance, near 250, never appears");
});

visit("a worker that dies is reported, and the input is kept", async (page) => {
  await open(page);
  await surveyed(page);
  await breakWorkers(page.workers());
  await page.fill("#C11", "250");
  await reaches(page, "died");
  await page.getByRole("heading", { name: "The survey stopped unexpectedly." }).waitFor();
  assert.equal(await page.inputValue("#C11"), "250");
  await button(page, "Solve again").click();
  assert.notEqual(await distance(page), "74.1311");
});

visit("a worker that cannot load is reported", async (page) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, message instanceof WebAssembly.Module ? new Uint8Array(8) : message);
    };
  });
  await page.goto(site.url);
  await reaches(page, "died");
});

visit("a cut-off link is refused, and keeps the numbers that it has", async (page) => {
  await page.goto(`${site.url}#v=1&E=243,136,135`);
  await reaches(page, "refused");
  assert.match(await page.innerText(".status"), /cut off: E has 3 of its 21 numbers/);
  assert.equal(await page.inputValue("#C13"), "135");
});
