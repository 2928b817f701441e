import { expect, test } from "vitest";
import { firstLoadScriptBytes } from "@/bench/pages";
import { rawSocket } from "./support/readers";
import { ownProxy, ownSite, sharedSite } from "./support/sites";

const site = await sharedSite();
const home = async (user = site.visitor, path = "/") => (await user.fetch(path)).text();

test("a crowd of visitors shares one rendering, which never holds a member's data", async () => {
  const member = await site.member();
  await site.send("For members", ["members"]);
  await site.send("For all");
  expect(await home(member)).toContain(member.email);
  const crowd = await Promise.all(
    Array.from({ length: 20 }, (_, n) => home(site.visitor, `/?utm_source=${n}`)),
  );
  // The cache may turn over once while they ask.
  expect(new Set(crowd).size).toBeLessThanOrEqual(2);
  for (const html of crowd) expect(html).not.toMatch(new RegExp(`For members|${member.email}`));
});

test("the very next visitor sees a new alert, a new story and a new name", async () => {
  await home();
  await site.send("Fresh alert");
  expect(await home()).toContain("Fresh alert");
  await site.admin.ok("POST /stories", { title: "Fresh story", url: "https://example.com/" });
  expect(await home()).toContain("Fresh story");
  await site.admin.ok("PATCH /site", { name: "Fresh Post" });
  expect(await home()).toContain("<title>Fresh Post</title>");
});

test("a returning visitor costs no query: it catches up with the database away", async () => {
  const network = await ownProxy(process.env.TEST_POSTGRES_URL);
  const cutOff = await ownSite({}, network.through);
  await cutOff.send("Missed");
  network.down();
  const { events, reset } = await (await rawSocket(cutOff.visitor)).subscribe(["visitors"], 0);
  expect([reset, events[0].alert.message]).toEqual([false, "Missed"]);
  expect((await cutOff.visitor.ok("GET /front-page")).events).toEqual(events);
});

test("the home page's JavaScript is within 180 KB gzipped", async () => {
  const bytes = await firstLoadScriptBytes(site.url);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(180_000);
});

test("an unknown page is a 404", async () => {
  expect((await site.visitor.fetch("/no/such/page")).status).toBe(404);
});
