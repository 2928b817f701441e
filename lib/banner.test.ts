import { expect, test } from "vitest";
import { overflowOf } from "./banner";

test("withdrawals never fold a live alert away", () => {
  const alerts = ["retracted", "retracted", "retracted", "sent", "sent", "sent", "sent"].map((state, id) => ({
    id,
    state,
  }));
  expect(overflowOf(alerts)).toEqual([{ id: 6, state: "sent" }]);
});
