import { expect, test } from "vitest";
import { rawSocket, subscribed } from "./support/readers";
import { sharedSite } from "./support/sites";

const site = await sharedSite();
const { admin, visitor } = site;

test("a new site has five types, and a new member follows none", async () => {
  const { items } = await visitor.ok("GET /subscription-types");
  expect(items.map(({ channelResource }) => channelResource)).toEqual([
    "weather",
    "politics",
    "regional",
    "business",
    "sports",
  ]);
  await visitor.ok("POST /members", { email: " New@Example.COM ", password: "long enough" });
  const member = await visitor.signIn({ email: "NEW@example.com ", password: "long enough" });
  expect(await member.ok("GET /me/subscriptions")).toEqual({ typeIds: [] });
  expect(
    (await visitor.call("POST /members", { email: "new@example.com", password: "long enough" })).status,
  ).toBe(409);
  const [{ passwordHash }] = await site.sql(`SELECT "passwordHash" FROM "Member" WHERE id = $1`, [member.id]);
  expect(passwordHash).toMatch(/^\$argon2id\$/);
});

test("saving tells that member's sockets and nobody else's", async () => {
  const member = await site.member();
  const [mine, theirs] = [
    await subscribed(member, ["members"]),
    await subscribed(await site.member(), ["members"]),
  ];
  await member.ok("PUT /me/subscriptions", { typeIds: [(await site.type("Sports")).id] });
  await site.send("end");
  await expect.poll(() => [mine.messages(), theirs.messages()]).toEqual([["end"], ["end"]]);
  expect([mine.heard("changed"), theirs.heard("changed")]).toEqual([[{ what: "subscriptions" }], []]);
});

test("a type is members-only whatever its channel's name, and its channel is fixed", async () => {
  const type = await admin.ok("POST /subscription-types", { type: "Café Life", channelName: "visitors" });
  expect(type.channelResource).toBe("cafe-life");
  expect((await (await rawSocket(visitor)).subscribe(["visitors:cafe-life"])).denied).toHaveLength(1);
  expect(
    (await admin.call(`PATCH /subscription-types/${type.id}`, { channelResource: "other" })).status,
  ).toBe(422);
  expect((await admin.call("POST /subscription-types", { type: "café life" })).status).toBe(409);
});

test("a staff-only type is hidden from members, and its history stays closed after removal", async () => {
  const member = await site.member();
  const type = await admin.ok("POST /subscription-types", { type: "Embargo", staffOnly: true });
  const alert = await site.send("under embargo", ["members:embargo"]);
  expect(JSON.stringify(await member.ok("GET /subscription-types"))).not.toContain("Embargo");
  expect((await member.call("PUT /me/subscriptions", { typeIds: [type.id] })).status).toBe(422);

  await admin.ok(`DELETE /subscription-types/${type.id}`);
  expect((await member.call(`GET /alerts/${alert.id}`)).status).toBe(404);
  expect((await (await rawSocket(member)).subscribe(["members:embargo"], 0)).events).toEqual([]);
  expect((await admin.call("POST /subscription-types", { type: "Embargo" })).status).toBe(409);
  expect((await admin.call("POST /alerts", { message: "x", channels: ["members:embargo"] })).status).toBe(
    422,
  );
});
