import { expect, test } from "vitest";
import { subscribed } from "./support/readers";
import { sharedSite } from "./support/sites";

const site = await sharedSite({ REQUIRE_APPROVAL: "true" });
const { admin, visitor } = site;
const deputy = await site.member();
await admin.ok(`PATCH /members/${deputy.id}`, { role: "admin" });

const approve = (who, id, headers) => who.call(`POST /alerts/${id}/approve`, undefined, headers);

test("an alert and its correction each wait for a different admin; a retraction does not", async () => {
  const reader = await subscribed(visitor, ["visitors"]);
  const colleague = await subscribed(deputy, ["desk"]);
  const {
    status,
    body: { id, state },
  } = await admin.call("POST /alerts", { message: "first", channels: ["visitors"] });
  expect([status, state]).toEqual([202, "pending"]);
  await expect.poll(() => colleague.heard("changed")).toContainEqual({ what: "desk" });
  expect((await visitor.call(`GET /alerts/${id}`)).status).toBe(404);
  expect((await approve(admin, id)).status).toBe(403);
  expect((await approve(deputy, id)).body.state).toBe("sent");
  expect((await approve(deputy, id)).status).toBe(409);

  expect((await deputy.call(`PATCH /alerts/${id}`, { message: "second" })).status).toBe(202);
  expect((await visitor.ok(`GET /alerts/${id}`)).message).toBe("first");
  expect((await admin.call(`PATCH /alerts/${id}`, { message: "rival" })).status).toBe(409);
  expect((await approve(deputy, id)).status).toBe(403);
  await approve(admin, id);
  await expect.poll(reader.messages).toEqual(["first", "second"]);

  await admin.ok(`PATCH /alerts/${id}`, { message: "third" });
  await admin.ok(`POST /alerts/${id}/retract`);
  expect((await approve(deputy, id)).status).toBe(409);
  await expect.poll(reader.messages).toEqual(["first", "second", ""]);
});

test("nothing goes out that the approver has not read", async () => {
  const { id } = await site.send("harmless", ["visitors"], { sendAt: "2099-01-01T00:00Z" });
  const { approval } = await deputy.ok(`GET /desk/alerts/${id}`);
  await admin.ok(`PATCH /alerts/${id}`, { message: "swapped" });
  expect((await approve(deputy, id, { "If-Match": `"${approval.id}"` })).status).toBe(412);

  expect((await approve(deputy, id)).body.state).toBe("scheduled");
  expect((await deputy.ok(`PATCH /alerts/${id}`, { message: "swapped again" })).state).toBe("pending");
  expect((await approve(deputy, id)).status).toBe(403);
  expect((await admin.ok(`POST /alerts/${id}/reject`)).state).toBe("cancelled");
});
