import { expect } from "@playwright/test";
import { startNode } from "@/scripts/harness/node";
import { startProxy } from "@/scripts/harness/tcp-proxy";
import { banner, bannerTexts, button, connection, expectFullyLoaded, test } from "./support/fixtures";

test("a reader who goes offline is told so, and catches up on return", async ({ site, open }) => {
  const network = await startProxy(() => site.node.settings.PORT);
  const page = await open(site.visitor, network.url);
  await page.context().setOffline(true);
  network.down();
  await expect(connection(page)).toHaveText("Offline");
  await site.send("While you were away");
  network.up();
  await page.context().setOffline(false);
  await expect(bannerTexts(page)).toHaveText(["While you were away"]);
  await expect(connection(page)).toHaveText("Live");

  for (const link of network.links) if (link.sent.includes("websocket")) link.freeze();
  await site.send("While you slept");
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expect(bannerTexts(page)).toHaveText(["While you slept", "While you were away"]);
  network.close();
});

test("a page reconnects after a restart, and loses members' alerts when its member is suspended", async ({
  site,
  open,
}) => {
  const member = await site.member();
  const page = await open(member);
  await expectFullyLoaded(page);
  await site.node.stop("SIGKILL");
  await expect(connection(page)).toHaveText("Reconnecting");
  const restarted = await startNode(site.node.settings);
  await site.send("Members only", ["members"]);
  await expect(bannerTexts(page)).toHaveText(["Members only"]);

  await site.admin.ok(`PATCH /members/${member.id}`, { suspended: true });
  await expect(button(page, "Sign in")).toBeVisible();
  await expect(banner(page)).toBeHidden();
  await restarted.stop();
});

test.describe(() => {
  test.use({ expectedErrors: /Failed to load chunk/ });

  test("a dialog that cannot be fetched leaves the banner working", async ({ site, open }) => {
    const page = await open(site.visitor);
    await page.route("**/_next/static/**", (route) => route.abort());
    await button(page, "Sign in").click();
    await expect(page.getByText("That could not be loaded")).toBeVisible();
    await site.send("Still live");
    await expect(bannerTexts(page)).toHaveText(["Still live"]);
  });
});
