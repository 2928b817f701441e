import { useEffect } from "react";
import type { AlertEvent } from "@/lib/schemas/alerts";
import { useLivePage } from "../live/live-provider";

/** An alert is seen once it is drawn in a tab that is in view. */
export function useMarkSeen(events: AlertEvent[]): void {
  const live = useLivePage();
  useEffect(() => {
    function mark() {
      const { marks } = live.store.getState();
      const unseen = events.filter(({ alert }) => alert.state === "sent" && !marks[alert.id]?.seen);
      if (document.visibilityState !== "visible" || unseen.length === 0) return;
      live.mark(Object.fromEntries(unseen.map(({ alert }) => [alert.id, { seen: true }])));
    }
    mark();
    document.addEventListener("visibilitychange", mark);
    return () => document.removeEventListener("visibilitychange", mark);
  }, [live, events]);
}
