import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { SINGLE_FILE, program, serve } from "./site.js";

test("Firefox solves the superalloy, the pair and typed constants, reopens the link, and runs the single file", async () => {
  const site = await serve();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? program("firefox", "firefox-esr"),
    // In a narrow window the line of the result can lie over the switch, and take its click.
    defaultViewport: { width: 1280, height: 900 },
  });
  try {
    const page = await browser.newPage();
    const shows = (tab, distance) => tab.waitForFunction(
      (distance) => document.querySelector('[data-state="exact"] .headline .value')?.textContent === distance,
      { polling: 100 },
      distance,
    );
    await page.goto(site.url);
    await shows(page, "74.1311");
    await page.click("[role=switch]");
    await shows(page, "249.733");
    await page.click("[role=switch]");
    await page.type("#hooke textarea", "C11 = 168, C12 = 121, C44 = 75");
    await shows(page, "0");

    const other = await browser.newPage();
    await other.goto(await page.evaluate(() => location.href));
    await shows(other, "0");
    assert.equal(await other.$eval("#C55", (cell) => cell.value), "75");
    await other.waitForSelector(".surface + .surface svg");
    assert.equal((await other.$$("figure svg")).length, 4);

    await other.goto(SINGLE_FILE);
    await shows(other, "74.1311");
    await other.type("#hooke textarea", "C11 = 168, C12 = 121, C44 = 75");
    await shows(other, "0");
  } finally {
    await browser.close();
    site.close();
  }
});
