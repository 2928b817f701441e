import { afterAll, expect, test } from "vitest";
import { startNode } from "@/scripts/harness/node";
import { PASSWORD } from "@/scripts/harness/site";
import { rawSocket, realReader, subscribed } from "./support/readers";
import { sharedSite } from "./support/sites";

const site = await sharedSite();
const { admin } = site;
const other = await startNode({ DATABASE_URL: site.databaseUrl });
afterAll(() => other.stop());

const revoked = (reader) => reader.heard("revoked").flatMap(({ channels }) => channels);

test.each([
  ["signing out", (member) => member.auth("signout")],
  [
    "a password change",
    (member) => member.ok("PUT /me/password", { currentPassword: PASSWORD, password: "another one" }),
  ],
  ["suspension", (member) => admin.ok(`PATCH /members/${member.id}`, { suspended: true })],
  ["deletion", (member) => admin.ok(`DELETE /members/${member.id}`)],
])("%s ends sockets on another node before the next alert, and a copied cookie", async (_, endAccess) => {
  const member = await site.member();
  const copy = member.at(other.url);
  const reader = await subscribed(copy, ["members", "visitors"]);
  await endAccess(member);
  await site.send("members only", ["members"]);
  await site.send("end", ["visitors"]);

  await expect.poll(reader.messages).toEqual(["end"]);
  expect(revoked(reader)).toEqual([{ name: "members" }]);
  expect((await copy.call("GET /me/subscriptions")).status).toBe(401);
  expect(await (await copy.fetch("/api/auth/session")).json()).toEqual({});
  expect(await (await rawSocket(copy)).subscribe(["members"], reader.cursor)).toMatchObject({
    events: [],
    denied: [{ code: "forbidden" }],
  });
});

test("signing out leaves the member's other devices signed in", async () => {
  const laptop = await site.member();
  const phone = await subscribed(await site.visitor.signIn({ email: laptop.email, password: PASSWORD }), [
    "members",
  ]);
  await laptop.auth("signout");
  await site.send("still yours", ["members"]);
  await expect.poll(phone.messages).toEqual(["still yours"]);
});

test("a sign-in that expires takes its channels with it", async () => {
  const member = await site.member();
  await site.sql(`UPDATE "SignIn" SET "expiresAt" = now() + '3 seconds' WHERE "memberId" = $1`, [member.id]);
  const reader = await rawSocket(member);
  const { denied } = await reader.subscribe(["members"]);
  await expect
    .poll(() => [...revoked(reader), ...denied.map(({ channel }) => channel)])
    .toEqual([{ name: "members" }]);
  expect((await member.call("GET /me/subscriptions")).status).toBe(401);
});

test("demotion takes staff channels and the desk, and leaves the rest", async () => {
  await admin.ok("POST /subscription-types", { type: "Staff", staffOnly: true });
  const deputy = await site.member();
  await admin.ok(`PATCH /members/${deputy.id}`, { role: "admin" });
  await deputy.at(other.url).ok("GET /subscription-types");
  const reader = await subscribed(deputy.at(other.url), ["members", "members:staff"]);
  await admin.ok(`PATCH /members/${deputy.id}`, { role: "member" });
  await site.send("staff", ["members:staff"]);
  await site.send("end");
  await expect.poll(reader.messages).toEqual(["end"]);
  expect((await deputy.call("POST /alerts", { message: "x", channels: ["visitors"] })).status).toBe(403);
});

test("a type that turns staff-only leaves open clients, and its past cannot be caught up on", async () => {
  const member = (await site.member("Regional")).at(other.url);
  const { client } = await realReader(member, ["members:regional"]);
  const lost = new Promise(client.onError);
  await site.send("before", ["members:regional"]);
  await admin.ok(`PATCH /subscription-types/${(await site.type("Regional")).id}`, { staffOnly: true });

  expect(await lost).toMatchObject({ code: "forbidden", channel: { resourceId: "regional" } });
  await expect(client.subscribe("members:regional", () => {}, { after: 0 })).rejects.toMatchObject({
    code: "forbidden",
  });
});

test("a node that has not yet heard that a type is staff-only gives members none of its later alerts", async () => {
  const { id: typeId } = await site.admin.ok("POST /subscription-types", { type: "Embargo" });
  const member = await site.member("Embargo");
  const { id } = await site.send("open", ["members:embargo"]);
  // As another node would, but with no wake-up, so that this one learns of it only by its next poll.
  await site.sql(`
    UPDATE "SubscriptionType" SET "staffOnly" = true WHERE id = '${typeId}';
    UPDATE "LogHead" SET seq = seq + 1;
    INSERT INTO "Notice" (seq, body) SELECT seq, '{"what":"types"}' FROM "LogHead" WHERE log = 'notices';
    UPDATE "Alert" SET message = 'secret', seq = h.seq FROM "LogHead" h WHERE log = 'events' AND id = '${id}';
    INSERT INTO "AlertEvent" (seq, kind, "alertId", snapshot, at)
      SELECT a.seq, 'corrected', a.id, snapshot, now() FROM "Alert" a JOIN "AlertEvent" ON "alertId" = a.id WHERE a.id = '${id}'`);
  const replies = await Promise.all(
    ["/alerts", `/alerts/${id}`, "/me/inbox"].map((path) => member.call(`GET ${path}`)),
  );
  expect(replies.map(({ status }) => status)).toEqual([200, 404, 200]);
  expect(JSON.stringify(replies)).not.toContain("secret");
});
