import { expect, test } from "vitest";
import { subscribed } from "./support/readers";
import { ownNode, ownSite } from "./support/sites";

test("readers are counted across nodes, and receipts once each and only for what they may see", async () => {
  const site = await ownSite();
  const other = await ownNode({ DATABASE_URL: site.databaseUrl });
  const member = await site.member("Weather");
  const channels = ["members", "members:weather"];
  const sockets = [
    await subscribed(member, channels),
    await subscribed(member.at(other.url), channels),
    await subscribed(site.visitor.at(other.url), ["visitors"]),
  ];
  await expect
    .poll(async () => (await site.admin.ok("GET /desk/board")).connected)
    .toMatchObject({ visitors: 1, members: 2, "members:sports": 0 });
  expect(await site.admin.ok("POST /desk/preflight", { message: "x", channels })).toMatchObject({
    connected: 2,
    subscribed: 2,
  });

  const closed = await site.send("closed", channels);
  const open = await site.send("open");
  for (const { socket, messages } of sockets) {
    await expect.poll(messages).toContain("open");
    for (const _ of [1, 2])
      await socket.emitWithAck("receipts", { delivered: [closed.id, open.id, "unknown"], seen: [open.id] });
  }
  // Stopping stores whatever is still in memory.
  await Promise.all([other.stop(), site.node.stop()]);
  await ownNode(site.node.settings);
  expect((await site.admin.ok(`GET /desk/alerts/${closed.id}`)).reach).toMatchObject({
    delivered: 1,
    seen: 0,
  });
  const file = await site.admin.ok(`GET /desk/alerts/${open.id}`);
  expect([file.reach, file.timeline.at(-1)]).toMatchObject([
    { delivered: 2, seen: 2, clicked: 0 },
    { delivered: 2, seen: 2 },
  ]);
});
