/// <reference lib="webworker" />
import type { PushMessage } from "@/lib/schemas/push";

declare const self: ServiceWorkerGlobalScope;

const OFFLINE_PAGE = "/offline";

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

// Every push shows something, even one that cannot be read: Safari revokes a sender whose pushes do not.
self.addEventListener("push", (event) => {
  const { title = "New alert", body, tag, url = "/", time, silent } = read(event.data);
  const options = { body, tag, silent, timestamp: time, data: url, icon: "/icon-192.png" };
  event.waitUntil(self.registration.showNotification(title, options));
});

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(self.clients.openWindow(event.notification.data));
});
