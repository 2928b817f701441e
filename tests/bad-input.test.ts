import fc from "fast-check";
import { expect, test } from "vitest";
import { rawSocket, subscribed } from "./support/readers";
import { sharedSite } from "./support/sites";

const site = await sharedSite();
const { admin, visitor } = site;
const good = { message: "fine", channels: ["visitors"] };
const stored = async () => (await site.sql(`SELECT FROM "Alert"`)).length;

test.each([
  ["message", { message: "" }, /empty/],
  ["message", { message: " \u200b\n" }, /empty/],
  ["message", { message: "x".repeat(501) }, /at most 500/],
  ["message", { message: "a\0b" }, /NUL/],
  ["message", { message: "\ud83d" }, /control/],
  ["message", { message: 7 }, /string/],
  ["channels", { channels: [] }, /at least one/],
  ["channels", { channels: ["members:wether"] }, /no channel members:wether/],
  ["channels", { channels: [{ name: "a b" }] }, /letters/],
  ["color", { color: "reddish" }, /CSS colour/],
  ["color", { color: "constructor" }, /CSS colour/],
  ["severity", { severity: "huge" }, /info, breaking, critical/],
  ["url", { url: "javascript:alert(1)" }, /http/],
  ["expiresAt", { expiresAt: "2031-02-30T10:00Z" }, /ISO 8601/],
  ["expiresAt", { expiresAt: "2001-01-01T10:00Z" }, /past/],
  ["users", { users: ["nobody"] }, /no member/],
  ["users", { users: [] }, /at least one/],
  ["user", { user: ["a typo"] }, /not a known field/],
])("a bad %s is refused by name: %j", async (field, change, reason) => {
  const before = await stored();
  const { status, headers, body } = await admin.call("POST /alerts", { ...good, ...change });
  expect(headers.get("content-type")).toBe("application/problem+json");
  expect({ status, ...body }).toMatchObject({
    status: 422,
    code: "invalid",
    field,
    detail: expect.stringMatching(reason),
  });
  expect(await stored()).toBe(before);
});

test.each([
  ["broken JSON", '{"message":', 400],
  ["no body", undefined, 400],
  ["bytes that are not UTF-8", new Uint8Array([0x22, 0xe9, 0x22]), 400],
  ["an oversized body", JSON.stringify({ message: "x".repeat(300_000) }), 413],
  ["deep nesting", `${"[".repeat(50_000)}${"]".repeat(50_000)}`, 422],
])("%s is refused", async (_, body, status) => {
  expect((await admin.call("POST /alerts", body)).status).toBe(status);
});

test.each(["👩‍👩‍👧‍👧".repeat(500), "台风警报：请留在室内", "تحذير من عاصفة", "<b>&amp;</b> '); DROP TABLE"])(
  "text survives unchanged (%#)",
  async (message) => {
    const reader = await subscribed(visitor, ["visitors"]);
    const { id } = await site.send(message);
    expect((await visitor.ok(`GET /alerts/${id}`)).message).toBe(message);
    await expect.poll(reader.messages).toEqual([message]);
  },
);

test("a socket event of any shape is refused, with or without an ack, and the socket goes on working", async () => {
  const reader = await rawSocket(visitor);
  const shapes = [
    null,
    [],
    "visitors",
    { channels: "visitors" },
    { channels: [null] },
    { channels: ["visitors"], after: -1 },
  ];
  for (const shape of [
    ...shapes,
    ...fc.sample(fc.jsonValue(), { seed: 1, numRuns: 100 }),
    new Uint8Array(4),
  ]) {
    for (const name of ["subscribe", "alerts", "__proto__"]) {
      reader.socket.emit(name, shape);
      expect(await reader.socket.emitWithAck(name, shape)).toMatchObject({ ok: false, code: "invalid" });
    }
  }
  reader.socket.emit("subscribe");
  reader.socket.emit("subscribe", { channels: ["visitors"] });
  await reader.socket.emitWithAck("probe", null);
  await site.send("still here");
  await expect.poll(reader.messages).toEqual(["still here"]);
});

test("an unknown address, method or page position is a problem document", async () => {
  expect((await visitor.call("GET /nothing")).body.code).toBe("not_found");
  expect((await visitor.call("GET /alerts/%00")).body.code).toBe("not_found");
  expect((await admin.call("DELETE /alerts")).body.code).toBe("method_not_allowed");
  expect((await visitor.call("GET /alerts?limit=101")).body.field).toBe("limit");
  expect((await visitor.call("GET /alerts?next=x")).body.field).toBe("next");
});
