import fc from "fast-check";
import { expect, test } from "vitest";
import { contrast, textColorOn } from "./color";

test("contrast agrees with WCAG's own figures", () => {
  expect(contrast("#000000", "#ffffff")).toBeCloseTo(21);
  expect(contrast("#ffffff", "#767676")).toBeCloseTo(4.54, 2);
});

test("text meets AA on any colour", () => {
  const colors = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, "0")}`);
  fc.assert(
    fc.property(
      colors,
      (color) => void expect(contrast(color, textColorOn(color))).toBeGreaterThanOrEqual(4.5),
    ),
    { seed: 1, numRuns: 3000 },
  );
});
