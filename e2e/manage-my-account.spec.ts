import { expect } from "@playwright/test";
import { PASSWORD } from "@/scripts/harness/site";
import { banner, bannerTexts, button, connection, dialog, expectAccessible, test } from "./support/fixtures";

test("what a member reads and dismisses on one device follows them to another", async ({ site, open }) => {
  const member = await site.member();
  const [phone, laptop] = [await open(member), await open(member)];
  for (const message of ["One", "Two", "Three"]) await site.send(message);
  await expect(button(laptop, "Inbox, 3 unread")).toBeVisible();

  await expect(bannerTexts(phone)).toHaveCount(3);
  await button(phone, "Dismiss alert").first().click();
  await expect(bannerTexts(laptop)).toHaveText(["Two", "One"]);
  await button(laptop, "Inbox, 2 unread").click();
  await expect(dialog(laptop).getByRole("listitem")).toHaveCount(3);
  await expectAccessible(laptop);
  await dialog(laptop).getByRole("link", { name: "Two" }).click();
  await button(phone, "Inbox, 1 unread").click();
  await button(phone, "Mark all as read").click();
  await expect(button(laptop, "Inbox, 0 unread")).toBeVisible();
});

test("a member changes their password, downloads their data and deletes their account", async ({
  site,
  open,
}) => {
  const member = await site.member();
  const [page, otherDevice] = [await open(member, "/account"), await open(member)];
  await expectAccessible(page);
  await button(page, "Change password").click();
  await page.getByLabel("Current password").fill(PASSWORD);
  await page.getByLabel("New password").fill("a newer password");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Your password is changed")).toBeVisible();
  await expect(button(otherDevice, "Sign in")).toBeVisible();
  await site.send("Still a member", ["members"]);
  await expect(bannerTexts(page)).toHaveText(["Still a member"]);

  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: "Download my data" }).click();
  expect((await download).suggestedFilename()).toBe("my-data.json");

  await button(page, "Delete my account").click();
  await page.getByLabel("Current password").fill("a newer password");
  await button(page, "Delete for good").click();
  await expect(page.getByText("Your account is deleted.")).toBeVisible();
  await expect(banner(page)).toBeHidden();
});

test("with no e-mail, a member is told to ask an admin, whose link lets them in", async ({ site, open }) => {
  const member = await site.member();
  const page = await open(site.visitor);
  await button(page, "Sign in").click();
  await button(page, "Forgot your password?").click();
  await expect(dialog(page)).toContainText("Ask an admin");

  const desk = await open(site.admin, "/admin/people");
  await button(desk, `Password link ${member.email}`).click();
  await button(desk, "Issue link").click();
  await page.goto(await dialog(desk).locator("code").textContent());
  await expect(button(page, "Set password")).toBeEnabled();
  await page.getByLabel("New password").fill("remembered this time");
  await button(page, "Set password").click();
  await page.waitForURL("/");

  await page.getByRole("link", { name: member.email }).click();
  await expect(connection(page)).toHaveText("Live");
  await button(page, "Sign out everywhere").click();
  await button(dialog(page), "Sign out everywhere").click();
  await expect(button(page, "Sign in")).toBeVisible();
  expect(await site.sql(`SELECT FROM "SignIn" WHERE "memberId" = $1`, [member.id])).toEqual([]);
});
