import { useEffect } from "react";
import { newlySeen } from "@/lib/banner";
import type { Alert } from "@/lib/schemas/alerts";
import { useLivePage } from "../live/live-provider";

/** An alert is seen once it is drawn in a tab that is in view. */
export function useMarkSeen(alerts: Alert[]): void {
  const live = useLivePage();
  useEffect(() => {
    function mark() {
      const seen = newlySeen(alerts, live.store.getState().marks);
      if (seen && document.visibilityState === "visible") live.mark(seen);
    }
    mark();
    document.addEventListener("visibilitychange", mark);
    return () => document.removeEventListener("visibilitychange", mark);
  }, [live, alerts]);
}
