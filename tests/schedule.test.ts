import { expect, test } from "vitest";
import { subscribed } from "./support/readers";
import { ownNode, ownSite } from "./support/sites";

const inMs = (ms) => new Date(Date.now() + ms).toISOString();

test("a scheduled alert is invisible until its time, and then fires once on two nodes", async () => {
  const site = await ownSite();
  await ownNode({ DATABASE_URL: site.databaseUrl });
  const reader = await subscribed(site.visitor, ["visitors"]);
  const { status, body } = await site.admin.call("POST /alerts", {
    message: "later",
    channels: ["visitors"],
    sendAt: inMs(3_600_000),
  });
  expect([status, body.state]).toEqual([202, "scheduled"]);
  expect((await site.visitor.call(`GET /alerts/${body.id}`)).status).toBe(404);
  expect((await site.visitor.ok("GET /alerts")).items).toEqual([]);

  const plan = { message: "cancelled", channels: ["visitors"], sendAt: inMs(3_600_000) };
  const schedule = () => site.admin.call("POST /alerts", plan, { "idempotency-key": "once" });
  const cancelled = (await schedule()).body;
  expect((await site.admin.ok(`POST /alerts/${cancelled.id}/retract`)).state).toBe("cancelled");
  expect(await schedule()).toMatchObject({ status: 202, body: { state: "cancelled" } });
  const sendAt = inMs(5000);
  for (const message of ["soon", "sooner"])
    await site.admin.ok(`PATCH /alerts/${body.id}`, { message, sendAt });
  await expect.poll(reader.messages).toEqual(["sooner"]);

  // The jobs of the cancelled alert and of the first time are still queued, and must do nothing.
  await site.sql("UPDATE graphile_worker._private_jobs SET run_at = now()");
  await expect.poll(() => site.sql("SELECT FROM graphile_worker.jobs")).toEqual([]);
  await site.send("end");
  await expect.poll(reader.messages).toEqual(["sooner", "end"]);
  const [{ kind, alert }] = reader.events();
  expect([kind, alert.time >= sendAt, Date.parse(alert.expiresAt) - Date.parse(alert.time)]).toEqual([
    "published",
    true,
    3_600_000,
  ]);
});

test("after a restart, a job that a killed node held still fires, and one past its expiry is missed", async () => {
  const site = await ownSite();
  const held = await site.send("held", ["visitors"], { sendAt: inMs(5000) });
  const late = await site.send("late", ["visitors"], { sendAt: inMs(5000), expiresAt: inMs(5100) });
  await site.node.stop("SIGKILL");
  await site.sql(
    `UPDATE graphile_worker._private_jobs SET locked_by = 'pool-dead', locked_at = now() - interval '1 minute' WHERE payload->>'alertId' = $1`,
    [held.id],
  );
  await expect.poll(() => Date.now() > Date.parse(late.expiresAt)).toBe(true);
  await ownNode(site.node.settings);

  const states = async () =>
    (await site.admin.ok("GET /alerts")).items.map(({ message, state }) => `${message} ${state}`).sort();
  await expect.poll(states).toEqual(["held sent", "late missed"]);
  expect((await site.visitor.ok("GET /alerts")).items).toHaveLength(1);

  for (const [times, field, reason] of [
    [{ sendAt: "2099-01-01T09:00" }, "sendAt", /offset/],
    [{ sendAt: inMs(-1000) }, "sendAt", /past/],
    [{ sendAt: inMs(90_000), expiresAt: inMs(60_000) }, "expiresAt", /before it is sent/],
  ]) {
    const { body } = await site.admin.call("POST /alerts", {
      message: "x",
      channels: ["visitors"],
      ...times,
    });
    expect(body).toMatchObject({ status: 422, field, detail: expect.stringMatching(reason) });
  }
});
