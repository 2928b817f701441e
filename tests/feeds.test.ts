import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { subscribed } from "./support/readers";
import { ownSite, sharedSite } from "./support/sites";
import { rss } from "./support/xml";

const site = await sharedSite({ ALLOW_PRIVATE_FEEDS: "true" });
const { admin, visitor } = site;

let answer = null;
const requests = [];
const cms = createServer((request, response) => {
  requests.push(request.headers);
  answer(response, request);
}).listen(0, "127.0.0.1");
await once(cms, "listening");
const url = `http://127.0.0.1:${cms.address().port}/feed`;
afterAll(() => cms.close().closeAllConnections());

const item = (id, title) => `<guid isPermaLink="false">${id}</guid><title>${title}</title><link>${id}</link>`;
const stories = async () => (await visitor.ok("GET /stories")).items;
const titles = async () => (await stories()).map(({ title }) => title);

test("an upload replaces the samples, tells open pages, and updates when repeated", async () => {
  const reader = await subscribed(visitor, ["visitors"]);
  expect((await admin.call("POST /stories/import", rss(item(1, "Cut")).slice(0, -9))).status).toBe(400);
  expect((await admin.call("POST /stories/import", "x".repeat(LIMITS.xmlBytes + 1))).status).toBe(413);
  expect(await titles()).toHaveLength(4);

  expect(await admin.ok("POST /stories/import", rss(item(1, "First"), item(2, "Second"), ""))).toEqual({
    imported: 2,
    skipped: 1,
  });
  const before = await stories();
  await admin.ok("POST /stories/import", rss(item(1, "First, revised"), item(2, "Second")));
  expect(await stories()).toEqual([{ ...before[0], title: "First, revised" }, before[1]]);
  await expect.poll(() => reader.heard("changed")).toEqual([{ what: "stories" }, { what: "stories" }]);
  for (const { id } of before) await admin.ok(`DELETE /stories/${id}`);
});

test("a file may also come in a form", async () => {
  const form = new FormData();
  const post = async () =>
    (await admin.fetch("/api/v1/stories/import", { method: "POST", body: form })).json();
  form.set("note", "no file");
  expect((await post()).detail).toBe("The form must hold exactly one file.");
  form.set("file", new Blob([Buffer.from(`\ufeff${rss(item(9, "Café"))}`, "utf16le")]), "feed.xml");
  expect([await post(), await titles()]).toEqual([{ imported: 1, skipped: 0 }, ["Café"]]);
  await admin.ok(`DELETE /stories/${(await stories())[0].id}`);
});

test("a feed is polled with conditional requests, and when it fails its stories stay", async () => {
  answer = (response, request) =>
    request.url === "/feed"
      ? response.writeHead(301, { Location: "/moved" }).end()
      : response
          .writeHead(200, { ETag: '"v1"', "Content-Encoding": "gzip" })
          .end(gzipSync(rss(item(2, "Removed"), item(3, "Polled"))));
  const { id, lastError } = await admin.ok("POST /feeds", { url });
  expect([lastError, await titles()]).toEqual([null, ["Polled"]]);

  answer = (response) => response.writeHead(304).end();
  await site.sql(`UPDATE "Feed" SET "dueAt" = now()`);
  await expect.poll(() => requests.length).toBe(3);
  expect(requests[2]["if-none-match"]).toBe('"v1"');
  await expect.poll(async () => (await admin.ok("GET /feeds")).items[0].lastError).toBeNull();

  for (const [failure, reason] of [
    [(response) => response.writeHead(500).end(), /answered 500/],
    [(response) => response.destroy(), /^The server cut the connection/],
    [
      (response) => response.writeHead(200, { "Content-Encoding": "gzip" }).end("<rss>"),
      /compression is damaged/,
    ],
    [(response) => response.end("<html>Sign in</html>"), /not an RSS or Atom feed/],
    [(response) => response.writeHead(302, { Location: "/feed" }).end(), /redirects more than/],
    [
      (response) =>
        response
          .writeHead(200, { "Content-Encoding": "gzip" })
          .end(gzipSync(Buffer.alloc(LIMITS.xmlBytes + 1))),
      /5 MB/,
    ],
    [(response) => response.writeHead(200).write("<rss>"), /no answer within 10 seconds/],
  ]) {
    answer = failure;
    expect((await admin.ok(`POST /feeds/${id}/check`)).lastError).toMatch(reason);
  }
  expect(await titles()).toEqual(["Polled"]);
});

test("without ALLOW_PRIVATE_FEEDS a private address is refused, and never called", async () => {
  const guarded = await ownSite();
  const calls = requests.length;
  expect((await guarded.admin.call("POST /feeds", { url })).body.detail).toMatch(/private address/);
  await guarded.sql(`INSERT INTO "Feed" (id, url, "dueAt") VALUES ('f', $1, now())`, [url]);
  expect((await guarded.admin.ok("POST /feeds/f/check")).lastError).toMatch(/not a public address/);
  expect(requests).toHaveLength(calls);
});
