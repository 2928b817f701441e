import fs from "node:fs";
import { expect, test } from "vitest";
import { ADMIN, finished } from "@/scripts/harness/node";
import { User } from "@/scripts/harness/user";
import { subscribed } from "./support/readers";
import { ownFolder, ownNode, ownSite } from "./support/sites";

test("metrics are for admins and the scraper alone, and the log holds no secret", async () => {
  const METRICS_TOKEN = "a secret for the scraper";
  const site = await ownSite({ METRICS_TOKEN, LOG_LEVEL: "debug" });
  const scraper = new User(site.url, { authorization: `Bearer ${METRICS_TOKEN}` });
  const callers = [
    site.visitor,
    await site.member(),
    new User(site.url, { authorization: "Bearer " }),
    site.admin,
    scraper,
  ];
  expect(await Promise.all(callers.map(async (caller) => (await caller.fetch("/metrics")).status))).toEqual([
    401, 403, 401, 200, 200,
  ]);
  expect((await scraper.call("POST /alerts", {})).status).toBe(401);

  const reader = await subscribed(site.visitor, ["visitors"]);
  const { id } = await site.send("for few eyes");
  await expect.poll(reader.messages).toHaveLength(1);
  const lines = (await (await scraper.fetch("/metrics")).text()).split("\n");
  for (const line of ["sockets 1", "publish_to_last_write_seconds_count 1", "job_backlog 0"])
    expect(lines).toContain(`stoppress_${line}`);

  const logged = JSON.parse((await site.node.printed(/.*alert\.sent.*/))[0]);
  expect(logged).toMatchObject({ level: "info", alertId: id });
  for (const secret of [
    METRICS_TOKEN,
    ADMIN.password,
    new URL(site.databaseUrl).password,
    site.admin.headers.cookie.slice(-40),
    "few eyes",
  ]) {
    expect(site.node.output()).not.toContain(secret);
  }
});

test("expired sign-ins, links and keys are pruned, and a newer schema is refused with the way forward", async () => {
  const site = await ownSite();
  const member = await site.member();
  for (const key of ["old", "new"])
    await site.admin.ok("POST /alerts", { message: key, channels: ["visitors"] }, { "Idempotency-Key": key });
  await site.admin.ok(`POST /members/${member.id}/reset-link`);
  await site.sql(`UPDATE "Link" SET "expiresAt" = now(); UPDATE "SignIn" SET "expiresAt" = now() WHERE "memberId" = '${member.id}';
    UPDATE "IdempotencyKey" SET "createdAt" = now() - interval '8 days' WHERE key = 'old'`);
  await ownNode({ DATABASE_URL: site.databaseUrl });
  const left = `SELECT "memberId" AS name FROM "SignIn" UNION ALL SELECT "tokenHash" FROM "Link" UNION ALL SELECT key FROM "IdempotencyKey"`;
  await expect.poll(() => site.sql(left)).toEqual([{ name: site.admin.id }, { name: "new" }]);

  await site.sql(
    "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', '', '30000101_later', now())",
  );
  const { code, output } = await finished([], { DATABASE_URL: site.databaseUrl, PORT: 0 });
  expect([code, output]).toEqual([1, expect.stringMatching(/newer Stop Press.*Upgrade this one/)]);
});

test("a data folder from another PostgreSQL major is refused with the way forward", async () => {
  const DATA_DIR = ownFolder();
  await (await ownNode({ DATA_DIR })).stop();
  fs.writeFileSync(`${DATA_DIR}/postgres/data/PG_VERSION`, "16\n");
  const { code, output } = await finished([], { DATA_DIR, PORT: 0 });
  expect([code, output]).toEqual([
    1,
    expect.stringMatching(/PostgreSQL 16 data.*stoppress backup.*stoppress restore/),
  ]);
});
