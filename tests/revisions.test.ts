import { expect, test } from "vitest";
import { rawSocket, subscribed } from "./support/readers";
import { ownNode, sharedSite } from "./support/sites";

const site = await sharedSite();
const { admin, visitor } = site;
const summary = ({ kind, alert }) => [kind, alert.message, alert.revision];

test("a correction and a retraction are new events, and the retraction is final", async () => {
  const reader = await subscribed(visitor, ["visitors"]);
  const { id } = await site.send("wrong", ["visitors"], { url: "https://example.com/" });
  await admin.ok(`PATCH /alerts/${id}`, { message: "right" });
  await admin.ok(`PATCH /alerts/${id}`, { message: " right " });
  await expect.poll(reader.messages).toEqual(["wrong", "right"]);
  const retracted = await admin.ok(`POST /alerts/${id}/retract`);
  expect(retracted).toMatchObject({ state: "retracted", message: "", url: null });
  expect(await admin.ok(`POST /alerts/${id}/retract`)).toEqual(retracted);
  expect((await admin.call(`PATCH /alerts/${id}`, { message: "again" })).status).toBe(409);

  await site.send("end");
  await expect
    .poll(() => reader.events().map(summary))
    .toEqual([
      ["published", "wrong", 1],
      ["corrected", "right", 2],
      ["retracted", "", 3],
      ["published", "end", 1],
    ]);
  const { revisions } = await admin.ok(`GET /desk/alerts/${id}`);
  expect(revisions.map(({ action, subject }) => `${action} ${subject}`)).toEqual([
    "alert.retracted right",
    "alert.corrected right",
    "alert.sent wrong",
  ]);
});

test("withdrawn text leaves every way out at once", async () => {
  const { cursor } = await subscribed(visitor, ["visitors"]);
  const { id } = await site.send("libellous");
  const waysOut = async () => {
    const pages = ["/", `/alerts/${id}`, "/api/v1/alerts", `/api/v1/alerts/${id}`, "/api/v1/front-page"];
    const socket = await rawSocket(visitor);
    const replies = [await socket.subscribe(["visitors"], cursor), await socket.subscribe(["visitors"])].map(
      (reply) => JSON.stringify(reply),
    );
    const texts = await Promise.all(pages.map(async (page) => (await visitor.fetch(page)).text()));
    return new Set([...replies, ...texts].map((text) => text.includes("libellous")));
  };
  expect(await waysOut()).toEqual(new Set([true]));
  await admin.ok(`POST /alerts/${id}/retract`);
  expect(await waysOut()).toEqual(new Set([false]));
});

test("the front page brings a withdrawal to a returning reader, however many alerts came after it", async () => {
  const { id } = await site.send("soon buried");
  for (let count = 0; count < 11; count++) await site.send("newer");
  await admin.ok(`POST /alerts/${id}/retract`);
  const { events } = await visitor.ok("GET /front-page");
  expect(events.filter(({ alert }) => alert.id === id).map(summary)).toEqual([["retracted", "", 2]]);
});

test("of two edits from the same revision, one wins and one gets a 412", async () => {
  const { id } = await site.send("draft");
  const replies = await Promise.all(
    ["a", "b"].map((message) => admin.call(`PATCH /alerts/${id}`, { message }, { "If-Match": '"1"' })),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 412]);
});

test.each([
  [{}],
  [{ channels: ["members"] }],
  [{ message: "" }],
  [{ expiresAt: "2001-01-01T00:00Z" }],
  [{ sendAt: "2099-01-01T00:00Z" }],
])("the correction %j is refused", async (change) => {
  expect((await admin.call(`PATCH /alerts/${(await site.send("sound")).id}`, change)).status).toBe(422);
});

test("a permalink has the alert's own permissions", async () => {
  const { id } = await site.send("members' business", ["members"]);
  const refused = await visitor.fetch(`/alerts/${id}`);
  expect([refused.status, (await refused.text()).includes("business")]).toEqual([404, false]);
  expect((await (await site.member()).fetch(`/alerts/${id}`)).status).toBe(200);
  expect((await visitor.fetch("/alerts/%00")).status).toBe(404);
});

test("search takes % and _ as text", async () => {
  await site.send("Rates up 5%");
  expect((await admin.ok("GET /desk/alerts?q=%25")).items.map(({ message }) => message)).toEqual([
    "Rates up 5%",
  ]);
  expect((await admin.ok("GET /desk/alerts?q=_")).items).toEqual([]);
});

test("an action whose audit entry cannot be written does not happen", async () => {
  await site.sql(`ALTER TABLE "AuditEntry" ADD CONSTRAINT refuse CHECK (subject <> 'unlogged')`);
  const other = await ownNode({ DATABASE_URL: site.databaseUrl });
  expect(
    (await admin.at(other.url).call("POST /alerts", { message: "unlogged", channels: ["visitors"] })).status,
  ).toBe(500);
  expect((await admin.ok("GET /desk/alerts?q=unlogged")).items).toEqual([]);
});

test("two admins who demote each other at once leave one", async () => {
  const deputy = await site.member();
  await admin.ok(`PATCH /members/${deputy.id}`, { role: "admin" });
  await Promise.all([
    admin.call(`PATCH /members/${deputy.id}`, { role: "member" }),
    deputy.call(`PATCH /members/${admin.id}`, { role: "member" }),
  ]);
  expect(await site.sql(`SELECT FROM "Member" WHERE role = 'admin'`)).toHaveLength(1);
});
