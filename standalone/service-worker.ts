/// <reference lib="webworker" />
import type { PushMessage } from "@/lib/schemas/push";

declare const self: ServiceWorkerGlobalScope;

const OFFLINE_PAGE = "/offline";
const ALERTS_REMEMBERED = 200;

self.addEventListener("install", (event) => {
  event.waitUntil(
    Promise.all([caches.open("stoppress").then((cache) => cache.add(OFFLINE_PAGE)), self.skipWaiting()]),
  );
});

self.addEventListener("activate", (event) => {
  event.waitUntil(Promise.all([self.clients.claim(), self.registration.navigationPreload?.enable()]));
});

// No page but the offline one is ever stored: a stale copy could show an alert that has been withdrawn.
self.addEventListener("fetch", (event) => {
  if (event.request.mode !== "navigate") return;
  const fresh = async () => (await event.preloadResponse) ?? fetch(event.request);
  event.respondWith(fresh().catch(async () => (await caches.match(OFFLINE_PAGE)) ?? Response.error()));
});

function read(data: PushMessageData | null): Partial<PushMessage> {
  try {
    return data?.json() ?? {};
  } catch {
    return {};
  }
}

/** Records that this device has shown an alert, and says whether it had not before. */
async function isFirstShowing(tag: string): Promise<boolean> {
  const shown = await caches.open("shown");
  if (await shown.match(`/shown/${tag}`)) return false;
  await shown.put(`/shown/${tag}`, new Response());
  for (const old of (await shown.keys()).slice(0, -ALERTS_REMEMBERED)) await shown.delete(old);
  return true;
}

// Every push shows something, even one that cannot be read: Safari revokes a sender whose pushes do not.
async function show({
  title = "New alert",
  body,
  tag,
  url = "/",
  time,
  silent,
  aloudIfNew,
}: Partial<PushMessage>) {
  const isNew = tag && (await isFirstShowing(tag).catch(() => false));
  const options = { body, tag, timestamp: time, data: url, icon: "/icon-192.png" };
  await self.registration.showNotification(title, { ...options, silent: silent && !(aloudIfNew && isNew) });
}

self.addEventListener("push", (event) => event.waitUntil(show(read(event.data))));

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(self.clients.openWindow(event.notification.data));
});
