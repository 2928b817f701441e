import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { afterAll, expect, test } from "vitest";
import { PASSWORD } from "@/scripts/harness/site";
import { sharedSite } from "./support/sites";

const mails = [];
const smtp = new SMTPServer({
  authOptional: true,
  disabledCommands: ["STARTTLS"],
  disableReverseLookup: true,
  async onData(stream, { envelope }, done) {
    const body = (await text(stream)).replaceAll("=\r\n", "").replaceAll("=3D", "=");
    mails.push({
      to: envelope.rcptTo.map(({ address }) => address),
      token: /reset\?token=([\w-]+)/.exec(body)[1],
    });
    done();
  },
});
await once(smtp.listen(0, "127.0.0.1"), "listening");
afterAll(() => new Promise((resolve) => smtp.close(resolve)));
const site = await sharedSite({ SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}` });
const { admin, visitor } = site;

test("a forgotten password is set by a mailed link that works once, and strangers get the same answer and no mail", async () => {
  const member = await site.member();
  for (const email of ["nobody@example.com", member.email.toUpperCase()])
    expect((await visitor.call("POST /password-resets", { email })).status).toBe(204);
  await expect.poll(() => mails.map(({ to }) => to)).toEqual([[member.email]]);

  const reset = () =>
    visitor.call("PUT /password-resets", { token: mails[0].token, password: "a new password" });
  expect((await Promise.all([reset(), reset()])).map(({ status }) => status).sort()).toEqual([200, 422]);
  expect((await member.call("GET /me/subscriptions")).status).toBe(401);
  expect((await visitor.signIn({ email: member.email, password: "a new password" })).id).toBe(member.id);
});

test("an admin's link expires, and cannot create an admin", async () => {
  const member = await site.member();
  expect((await member.call(`POST /members/${admin.id}/reset-link`)).status).toBe(403);
  const token = new URL((await admin.ok(`POST /members/${member.id}/reset-link`)).url).searchParams.get(
    "token",
  );
  expect((await visitor.call("POST /setup", { token, email: member.email, password: PASSWORD })).status).toBe(
    422,
  );
  await site.sql(`UPDATE "Link" SET "expiresAt" = now() - interval '1 second'`);
  expect((await visitor.call("PUT /password-resets", { token, password: PASSWORD })).body.detail).toMatch(
    /expired/,
  );
});

test("a member downloads their data with no secret in it, and deletes their account with their password", async () => {
  const member = await site.member("Sports");
  const data = await member.ok("GET /me/data");
  expect(data).toMatchObject({ email: member.email, subscriptions: ["Sports"], signIns: [{ devices: [] }] });
  expect(JSON.stringify(data)).not.toMatch(/argon2|passwordHash/);

  expect((await member.call("DELETE /me", { currentPassword: "guess" })).body.field).toBe("currentPassword");
  await member.ok("DELETE /me", { currentPassword: PASSWORD });
  expect((await admin.ok(`GET /members?q=${member.email}`)).items).toEqual([]);
  expect(
    (await admin.call("DELETE /me", { currentPassword: site.node.settings.ADMIN_PASSWORD })).status,
  ).toBe(409);
});

test("a sign-in that is used is renewed", async () => {
  const member = await site.member();
  await site.sql(`UPDATE "SignIn" SET "expiresAt" = now() + '2 days' WHERE "memberId" = $1`, [member.id]);
  expect((await (await member.fetch("/api/auth/session")).json()).user.id).toBe(member.id);
  expect(
    await site.sql(`SELECT FROM "SignIn" WHERE "memberId" = $1 AND "expiresAt" > now() + '29 days'`, [
      member.id,
    ]),
  ).toHaveLength(1);
});

test("the inbox holds a member's own alerts, and a correction makes one unread again", async () => {
  await site.send("before they joined");
  const member = await site.member("Weather");
  const gales = await site.send("gales", ["members:weather"]);
  const closed = await site.send("not theirs", ["members"], { users: [admin.id] });
  await site.send("goal", ["members:sports"]);
  await site.send("all");
  const inbox = async () =>
    (await member.ok("GET /me/inbox")).items.map(({ message, read }) => [message, read]);

  await member.ok(`PUT /me/inbox/${gales.id}`, { revision: 1 });
  expect(await inbox()).toEqual([
    ["all", false],
    ["gales", true],
  ]);
  expect((await member.call(`PUT /me/inbox/${closed.id}`, { revision: 1 })).status).toBe(404);
  await member.ok("POST /me/inbox/read");
  await admin.ok(`PATCH /alerts/${gales.id}`, { message: "storm" });
  expect(await inbox()).toEqual([
    ["all", true],
    ["storm", false],
  ]);
});
