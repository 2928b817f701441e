"use client";

import { useShallow } from "zustand/react/shallow";
import { concerns } from "@/lib/banner";
import { newestFirst } from "@/lib/held-alerts";
import { useMarkSeen } from "../banner/use-mark-seen";
import { useLive, useLivePage } from "../live/live-provider";
import { AlertSummary } from "./alert-summary";

const SHOWN = 10;

export function LatestAlerts() {
  const live = useLivePage();
  const events = useLive(
    useShallow(({ held, marks }) =>
      Object.values(held)
        .filter(({ alert }) => concerns(alert, marks))
        .sort(newestFirst)
        .slice(0, SHOWN),
    ),
  );
  useMarkSeen(events.map(({ alert }) => alert));
  return (
    <section aria-labelledby="latest-alerts" className="min-w-0 lg:border-s lg:ps-8">
      <h2 id="latest-alerts" className="kicker border-b border-ink pb-2">
        Latest alerts
      </h2>
      {events.length === 0 && (
        <p className="hint py-4">No alerts yet. They appear here the moment they are sent.</p>
      )}
      <ol className="divide-y">
        {events.map(({ alert }) => (
          <li key={alert.id} className="py-3">
            <AlertSummary
              alert={alert}
              href={`/alerts/${alert.id}`}
              onFollow={() => live.followed(alert.id)}
            />
          </li>
        ))}
      </ol>
    </section>
  );
}
