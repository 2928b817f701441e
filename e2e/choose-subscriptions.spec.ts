import { expect } from "@playwright/test";
import { ADMIN } from "@/scripts/harness/node";
import { banner, bannerTexts, button, connection, dialog, expectAccessible, test } from "./support/fixtures";

test("a visitor signs up, chooses Weather, and signs out, with no reload", async ({ site, open }) => {
  await site.send("For visitors", ["visitors"]);
  const page = await open(site.visitor);
  page.on("load", () => expect("the page").toBe("not reloaded"));
  await expect(button(page, "Alert settings")).toBeHidden();
  await button(page, "Sign in").click();
  await button(dialog(page), "Sign up").click();
  await expect(dialog(page)).toHaveAccessibleName("Sign up");
  await page.getByLabel("Email").fill("New@Example.com");
  await page.getByLabel("Password").fill("short");
  await button(page, "Create account").click();
  await expect(page.getByLabel("Password")).toHaveAccessibleDescription(/must be at least 8/);
  await expectAccessible(page);
  await page.getByLabel("Password").fill("long enough");
  await button(page, "Create account").click();

  await page.getByRole("checkbox", { name: "Weather" }).check();
  await expectAccessible(page);
  await button(page, "Save").click();
  await expect(dialog(page)).toBeHidden();
  await site.send("Gales", ["members:weather"]);
  await expect(bannerTexts(page)).toHaveText(["Gales"]);
  await button(page, "Sign out").click();
  await expect(bannerTexts(page)).toHaveText(["For visitors"]);
});

test("a choice that fails is kept, and once saved reaches the member's other device", async ({
  site,
  open,
}) => {
  const member = await site.member("Sports");
  const phone = await open(member, "/", { viewport: { width: 360, height: 700 } });
  const laptop = await open(member);
  await site.send("Goal", ["members:sports"]);
  await expect(bannerTexts(laptop)).toHaveText(["Goal"]);

  await button(phone, "Alert settings").click();
  await phone.getByRole("checkbox", { name: "Sports", checked: true }).click();
  await phone.getByRole("checkbox", { name: "Politics" }).check();
  // Taller than the phone, it may have scrolled, so its top is measured within what scrolls.
  const scrolled = await dialog(phone).evaluate(({ parentElement }) => parentElement.scrollTop);
  const { x, y, width, height } = await dialog(phone).boundingBox();
  expect({ x, y: Math.abs(Math.trunc(y + scrolled)), width }).toEqual({ x: 0, y: 0, width: 360 });
  expect(height).toBeGreaterThanOrEqual(phone.viewportSize().height);
  await phone.route("**/me/subscriptions", (route) => route.abort(), { times: 1 });
  await button(phone, "Save").click();
  await expect(button(phone, "Try again")).toBeVisible();
  await expect(phone.getByRole("checkbox", { name: "Politics" })).toBeChecked();
  await button(phone, "Try again").click();

  await expect(banner(laptop)).toBeHidden();
  await site.send("Vote", ["members:politics"]);
  await expect(bannerTexts(laptop)).toHaveText(["Vote"]);
});

test("the dialog holds the focus, and closes on Escape or an outside click", async ({ site, open }) => {
  const page = await open(await site.member());
  await button(page, "Alert settings").click();
  await expect(page.getByRole("checkbox", { name: "Weather" })).toBeVisible();
  for (let presses = 0; presses < 20; presses++) {
    await page.keyboard.press("Tab");
    await expect(dialog(page).locator(":focus")).toHaveCount(1);
  }
  await page.keyboard.press("Escape");
  await expect(button(page, "Alert settings")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("checkbox", { name: "Weather" })).toBeVisible();
  await page.mouse.click(5, 400);
  await expect(dialog(page)).toBeHidden();
});

test("an admin who is signed out is refused the desk, and let in by signing in", async ({ site, open }) => {
  const page = await open(site.visitor, "/admin");
  await button(page, "Sign in to continue").click();
  await page.getByLabel("Email").fill(ADMIN.email);
  await page.getByLabel("Password").fill("not the password");
  await page.keyboard.press("Enter");
  await expect(dialog(page).getByRole("alert")).toHaveText("The e-mail address or the password is wrong.");
  await page.getByLabel("Password").fill(ADMIN.password);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "New alert" })).toBeVisible();
  await expect(connection(page)).toHaveText("Live");
});
