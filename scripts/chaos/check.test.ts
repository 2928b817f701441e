import { expect, test } from "vitest";
import { check } from "./check";

const sent = (id, channels = ["visitors"]) => ({ id, message: id, revision: 1, channels });
const event = (seq, id) => ({
  seq,
  alert: { id, message: id, revision: 1, channels: [{ name: "visitors" }] },
});
const acknowledged = [sent("a"), sent("b"), sent("closed", ["members"])];
const [a, b, closed] = [event(1, "a"), event(2, "b"), event(3, "closed")];

test.each([
  [{}, [a, b], false],
  [{ lost: 1 }, [a], false],
  [{ doubled: 1 }, [a, b, b], false],
  [{ outOfOrder: 1 }, [b, a], false],
  [{ leaked: 1 }, [a, b, closed], false],
  [{ wrongAfterReset: 1 }, [b], true],
])("the checker reports %j", (expected, events, wasReset) => {
  const faults = check(acknowledged, [{ memberId: "", entitled: ["visitors"], events, wasReset }]);
  expect(Object.fromEntries(Object.entries(faults).filter(([, count]) => count > 0))).toEqual(expected);
});
