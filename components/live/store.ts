import { createStore } from "zustand/vanilla";
import type { Marks } from "@/lib/banner";
import { type HeldAlerts, withEvents } from "@/lib/held-alerts";
import type { Changed } from "@/lib/protocol";
import type { Alert } from "@/lib/schemas/alerts";
import type { FrontPage } from "@/lib/schemas/site";

export type DialogName = "sign-in" | "sign-up" | "subscriptions";

export type LiveState = Pick<FrontPage, "site" | "stories" | "member" | "channels"> & {
  held: HeldAlerts;
  marks: Marks;
  /** The test that this admin last sent to themselves. */
  test: Alert | null;
  status: "connecting" | "live" | "reconnecting" | "offline";
  /** The server's clock, as of the last time that mattered. A reader's own may be hours out. */
  now: number;
  /** Counts each kind of `changed` event, so that lists can fetch themselves again. */
  changes: Partial<Record<Changed | "connection", number>>;
  dialog: DialogName | null;
};

export function createLiveStore({ site, stories, member, channels, events, now }: FrontPage) {
  return createStore<LiveState>(() => ({
    site,
    stories,
    member,
    channels,
    now,
    held: withEvents({}, events),
    marks: {},
    test: null,
    status: "connecting",
    changes: {},
    dialog: null,
  }));
}

export type LiveStore = ReturnType<typeof createLiveStore>;
