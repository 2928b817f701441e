// Web Push as the library's documentation shows it: one sendNotification after another.
import { json } from "node:stream/consumers";
import { generateVAPIDKeys, sendNotification } from "web-push";

const { subscriptions, payload } =
  /** @type {{ subscriptions: import("web-push").PushSubscription[], payload: string }} */ (
    await json(process.stdin)
  );
const vapidDetails = { subject: "mailto:desk@example.com", ...generateVAPIDKeys() };

console.log("starting");
for (const subscription of subscriptions) await sendNotification(subscription, payload, { vapidDetails });
