import { expect } from "@playwright/test";
import { strictPushService } from "@/tests/support/push";
import { bannerTexts, test as base, button, connection, dialog, expectAccessible } from "./support/fixtures";

const test = base.extend({
  async service({ playwright: _ }, use) {
    const service = await strictPushService();
    await use(service);
    service.close();
  },
  settings: ({ service }, use) => use(service.settings),
});

/** Chromium subscribes only with Google's service, so that one call is replaced with a subscription at ours. */
function subscribeAt(subscription) {
  const made = {
    ...subscription,
    toJSON: () => subscription,
    unsubscribe: async () => localStorage.removeItem("subscribed"),
  };
  PushManager.prototype.getSubscription = async () => (localStorage.subscribed ? made : null);
  PushManager.prototype.subscribe = async () => {
    localStorage.subscribed = true;
    return made;
  };
}

test("a visitor rings the bell, and the real service worker shows the push and then its correction", async ({
  site,
  open,
  service,
}) => {
  const device = service.newDevice();
  const page = await open(site.visitor, "/", { serviceWorkers: "allow", permissions: ["notifications"] });
  test.skip(
    (await page.evaluate(() => Notification.permission)) === "denied",
    "a headless shell has no notifications: install Chromium",
  );
  await page.evaluate(subscribeAt, device.subscription);
  await button(page, "Notifications").click();
  await button(page, "Turn on notifications").click();
  await expect(dialog(page)).toContainText("Notifications are on");
  await expectAccessible(page);

  const devtools = await page.context().newCDPSession(page);
  const registered = new Promise((resolve) =>
    devtools.on(
      "ServiceWorker.workerRegistrationUpdated",
      ({ registrations: [first] }) => first && resolve(first),
    ),
  );
  await devtools.send("ServiceWorker.enable");
  const { registrationId } = await registered;
  const deliver = (data) =>
    devtools.send("ServiceWorker.deliverPushMessage", { origin: site.url, registrationId, data });
  const [worker] = page.context().serviceWorkers();
  // Asking Chromium for its notifications while one is being shown can lose it, so each is awaited first.
  await worker.evaluate(() => {
    const show = registration.showNotification.bind(registration);
    self.shown = 0;
    registration.showNotification = (...args) => show(...args).then(() => self.shown++);
  });
  async function notificationsAfter(count, data) {
    await deliver(data);
    await expect.poll(() => worker.evaluate(() => self.shown)).toBe(count);
    return worker.evaluate(async () =>
      (await registration.getNotifications()).map(({ title, body, data }) => [title, body, data]),
    );
  }
  async function pushed(count) {
    await expect.poll(() => device.got).toHaveLength(count);
    return JSON.stringify(device.got.at(-1).message);
  }

  const { id } = await site.send("Ten hurt");
  expect(await notificationsAfter(1, await pushed(1))).toEqual([
    ["Breaking news · Stop Press", "Ten hurt", `/alerts/${id}`],
  ]);
  await site.admin.ok(`PATCH /alerts/${id}`, { message: "Two hurt" });
  expect(await notificationsAfter(2, await pushed(2))).toEqual([
    ["Corrected · Stop Press", "Two hurt", `/alerts/${id}`],
  ]);
  expect(await notificationsAfter(3, "not JSON")).toContainEqual(["New alert", "", "/"]);

  await button(page, "Turn off notifications").click();
  await expect.poll(() => site.sql(`SELECT FROM "Device"`)).toEqual([]);
});

test("a reader is told why notifications cannot be turned on", async ({ site, open }) => {
  const blocked = await open(await site.member());
  await blocked.evaluate(() => Object.defineProperty(Notification, "permission", { value: "denied" }));
  await button(blocked, "Alert settings").click();
  await expect(dialog(blocked)).toContainText("Notifications are blocked");

  const iPhone = await open(site.visitor, "/", { userAgent: "Mozilla/5.0 (iPhone) Safari" });
  await iPhone.evaluate(() => delete window.PushManager);
  await button(iPhone, "Notifications").click();
  await expect(dialog(iPhone)).toContainText("Add to Home Screen");
});

test("the site can be installed, and has an offline page", async ({ site, open }) => {
  const page = await open(site.visitor, "/", { serviceWorkers: "allow" });
  const { errors, data } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
  expect([errors, JSON.parse(data).display]).toEqual([[], "standalone"]);
  for (const { src } of JSON.parse(data).icons) expect((await site.visitor.fetch(src)).status).toBe(200);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await site.node.stop();
  await page.reload();
  await expect(page.getByRole("heading")).toHaveText("You are offline");
});

test("the sound is off until chosen, then plays once across tabs, and not in quiet hours", async ({
  site,
  open,
}) => {
  const member = await site.member();
  const first = await open(member);
  const second = await first.context().newPage();
  await second.goto("/");
  await expect(connection(second)).toHaveText("Live");
  let notes = 0;
  await first.context().exposeFunction("noteStarted", () => notes++);
  for (const tab of [first, second]) {
    await tab.evaluate(
      () => Object.assign(OscillatorNode.prototype, { start: () => window.noteStarted(), stop() {} }) && null,
    );
    await tab.getByText("Latest alerts").click();
  }
  async function sendToBoth(message, more) {
    await site.send(message, ["members"], more);
    for (const tab of [first, second]) await expect(bannerTexts(tab).first()).toHaveText(message);
  }

  await sendToBoth("Off by default");
  await button(first, "Alert settings").click();
  await first.getByLabel("Play a sound").check();
  await first.getByLabel("Quiet hours").check();
  const hourIn = (hours) =>
    first.evaluate((ms) => new Date(Date.now() + ms).toTimeString().slice(0, 5), hours * 3_600_000);
  await first.getByLabel("From").fill(await hourIn(-2));
  await first.getByLabel("Until").fill(await hourIn(2));
  const secondHasHours = second.waitForResponse(
    async (response) => response.url().endsWith("/front-page") && (await response.json()).quietHours !== null,
  );
  await button(first, "Save").click();
  await secondHasHours;
  await expect(dialog(first)).toBeHidden();

  await sendToBoth("Hushed");
  await sendToBoth("Critical", { severity: "critical" });
  // Two notes for trying it in the dialog, and two for the critical alert.
  await expect.poll(() => notes).toBe(4);
  expect(await first.evaluate(async () => (await navigator.locks.query()).held)).toHaveLength(1);
});
