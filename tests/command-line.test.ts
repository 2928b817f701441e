import fs from "node:fs";
import { expect, test } from "vitest";
import { finished, stoppress } from "@/scripts/harness/node";
import { subscribed } from "./support/readers";
import { ownFolder, sharedSite } from "./support/sites";

const site = await sharedSite();
const run = (...args) => finished(args, { DATABASE_URL: site.databaseUrl });

test.each([
  [["--help"], 0, /^Usage: stoppress/],
  [["--version"], 0, /^\d+\.\d+\.\d+\n$/],
  [["publish"], 2, /no command "publish"/],
  [["send", "two", "words", "--channel", "visitors"], 2, /in quotes/],
  [["backup", "file", "--force"], 2, /does not take --force/],
  [["--colour"], 2, /Unknown option/],
  [["send", "x", "--channel", "vistors"], 1, /^There is no channel vistors.*\n$/],
])("%j exits with %i", async (args, code, output) => {
  expect(await run(...args)).toEqual({ code, output: expect.stringMatching(output) });
});

test("send reaches a running server's readers, and refuses a folder with no site", async () => {
  const reader = await subscribed(site.visitor, ["visitors"]);
  const { output } = await run("send", "From a shell", "--channel", "members, visitors", "--color", "navy");
  expect(JSON.parse(output)).toMatchObject({ state: "sent", color: "#000080" });
  await expect.poll(reader.messages).toEqual(["From a shell"]);

  const DATA_DIR = ownFolder();
  expect(await finished(["send", "x", "--channel", "visitors"], { DATA_DIR })).toMatchObject({
    code: 1,
    output: expect.stringMatching(/no site/),
  });
  expect(fs.readdirSync(DATA_DIR)).toEqual([]);
});

test("admin creates an admin, and run again resets their password and ends their sign-ins", async () => {
  async function appoint(password) {
    const command = stoppress(["admin", "Chief@Example.com"], { DATABASE_URL: site.databaseUrl });
    command.stdin.end(`${password}\r\n`);
    expect(await command.exited).toBe(0);
    return site.visitor.signIn({ email: "chief@example.com", password });
  }
  const [before, after] = [await appoint("the first password"), await appoint("the second password")];
  expect([(await before.call("GET /members")).status, (await after.call("GET /members")).status]).toEqual([
    401, 200,
  ]);
});
