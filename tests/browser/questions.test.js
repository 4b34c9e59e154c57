// Each question of the reader has a control, whose answer gets the text read in that way.

import assert from "node:assert/strict";
import { button, cell, link, open, paste, reaches, text, visit } from "./harness.js";

const PLAIN = text("read/plain.txt");
const ROWS = PLAIN.trim().split("\n").map((row) => row.split(" "));
const rewritten = (row) => ROWS.map(row).join("\n");
const LOWER = ROWS.flatMap((row, i) => row.slice(0, i + 1)).join(" ");

/** Blocks of which none is a whole stiffness. The n-th has C11 = 300 + n. */
const contributions = (count) =>
  Array.from({ length: count }, (_, n) => `Ionic contribution to the elastic constants\n${PLAIN.replace("243", 301 + n)}`).join("\n");

const press = (name) => (page) => page.locator(".verdict").getByRole("button", { name }).click();
const pressExactly = (name) => (page) => button(page.locator(".verdict"), name).click();
const pick = (index) => (page) => page.getByLabel("Block to read").selectOption({ index });
const type = (label, span) => async (page) => {
  await page.getByLabel(label, { exact: true }).fill(span);
  await page.keyboard.press("Enter");
};
const inTurn = (first, second) => (page) => first(page).then(() => second(page));

/** What it is about, the text, the answer, and a cell as it is then read. */
const QUESTIONS = [
  ["the kind", `Stiffness or compliance\n${PLAIN}`, pressExactly("stiffness"), { C11: "243" }],
  ["the unit", `Stiffness in units of furlongs\n${PLAIN}`, pressExactly("MPa"), { C11: "0.243" }],
  ["a unit that is not in the list", `Stiffness in units of furlongs\n${PLAIN}`, type("Factor", "2"), { C11: "486" }],
  ["a factor", `Stiffness (× 102 GPa)\n${PLAIN}`, pressExactly("× 100"), { C11: "24300" }],
  ["the notation", `Stiffness with tensor shear strains\n${PLAIN}`, pressExactly("kelvin"), { C44: "66.5" }],
  ["the triangle", LOWER, pressExactly("lower"), { C22: "239" }],
  ["the symmetry", "C11 160, C12 90, C13 66, C33 181, C44 46, C66 35.1", pressExactly("tetragonal"), { C66: "35.1" }],
  ["commas", rewritten((row) => row.map((x) => `${x},000`).join(" ")), pressExactly("thousands"), { C11: "243000" }],
  ["Hill's six numbers", "1 1 1 1 1 0.5", pressExactly("ratios"), { F44: "3" }],
  ["unequal halves", PLAIN.replace("136", "146"), pressExactly("Average them"), { C12: "141" }],
  ["a few blocks", contributions(3), press(/line 10 /), { C11: "302" }],
  ["many blocks", contributions(40), pick(31), { C11: "331" }],
  ["lines", "1 2 3 4 5 6\n2 1 3 4 5 6\n3 3 3 4 5\n4 4 4 4 5 6\n\nC11 = 168, C12 = 121", type("Lines", "6-6"), { C44: "23.5" }],
  ["columns", `7 8 9 ${LOWER}`, inTurn(type("Columns", "4-24"), pressExactly("lower")), { C22: "239" }],
];

for (const [about, content, answer, expected] of QUESTIONS) {
  visit(`a question about ${about} can be answered on the page`, async (page) => {
    const [[name, value]] = Object.entries(expected);
    await open(page, link("paper-pair"));
    await paste(page, name.startsWith("F") ? "#F11" : "#C11", content);
    await reaches(page, "refused");
    await answer(page);
    assert.equal(await cell(page, name), value);
  });
}
