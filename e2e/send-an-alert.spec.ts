import { expect } from "@playwright/test";
import { compose, send } from "./support/desk";
import { banner, button, expectAccessible, test } from "./support/fixtures";

test("each alert reaches exactly the readers it is for", async ({ site, open }) => {
  const desk = await open(site.admin, "/admin");
  const readers = {
    visitor: await open(site.visitor),
    plain: await open(await site.member()),
    weather: await open(await site.member("Weather")),
    both: await open(await site.member("Weather", "Sports")),
  };
  const table = [
    [["Signed-out visitors"], ["visitor"]],
    [["All members"], ["plain", "weather", "both"]],
    [["Weather"], ["weather", "both"]],
    [["Sports"], ["both"]],
    [["Politics"], []],
    [
      ["Weather", "Sports"],
      ["weather", "both"],
    ],
    [
      ["Signed-out visitors", "All members"],
      ["visitor", "plain", "weather", "both"],
    ],
  ];
  for (const [audiences] of table) {
    await compose(desk, `To ${audiences}`, audiences);
    await desk.getByRole("radio", { name: "Green" }).check();
    await send(desk);
  }

  for (const [name, page] of Object.entries(readers)) {
    const expected = table.filter(([, gets]) => gets.includes(name)).map(([audiences]) => `To ${audiences}`);
    await expect(page.getByRole("region", { name: "Latest alerts" }).locator("p[dir]")).toHaveText(
      expected.reverse(),
    );
    await expect(banner(page).locator(".sp-banner").first()).toHaveCSS(
      "background-color",
      "rgb(27, 110, 60)",
    );
  }
});

test("the composer advises, and refuses what is not ready", async ({ site, open }) => {
  const desk = await open(site.admin, "/admin");
  const ready = button(desk, "Send");
  await expect(ready).toBeDisabled();
  await compose(desk, "x".repeat(91), ["Signed-out visitors"]);
  await expect(desk.getByText("Over 90 characters")).toBeVisible();
  await expect(desk.getByText("Signed-in members will not get this alert")).toBeVisible();
  await button(desk, "Everyone").click();
  await expect(desk.getByText("Signed-in members will not get this alert")).toBeHidden();
  await expect(desk.locator(".sp-banner")).toContainText("x".repeat(91));
  await expect(ready).toBeEnabled();
  await desk.getByLabel("Link").fill("ftp://example.com");
  await expect(ready).toBeDisabled();
  await expectAccessible(desk);
});

test("when the answer is lost, the draft stays and a retry sends once", async ({ site, open }) => {
  const desk = await open(site.admin, "/admin");
  await compose(desk, "Only once", ["All members"]);
  await desk.route("**/api/v1/alerts", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await button(desk, "Send").click();
  await expect(desk.getByText("Your draft is kept")).toBeVisible();
  await button(desk, "Send").dblclick();
  await expect(desk.getByText("Alert sent.")).toBeVisible();
  expect((await site.admin.ok("GET /alerts")).items).toHaveLength(1);
});
