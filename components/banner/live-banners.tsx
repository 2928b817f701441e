"use client";

import { useMemo, useState } from "react";
import { useShallow } from "zustand/react/shallow";
import { BANNERS_SHOWN, bannerEvents } from "@/lib/banner";
import { plural } from "@/lib/text";
import { useLive, useLivePage } from "../live/live-provider";
import { Banner } from "./banner";
import { TestBanner } from "./test-banner";
import { useMarkSeen } from "./use-mark-seen";

export function LiveBanners() {
  const live = useLivePage();
  const events = useLive(useShallow(({ held, marks, now }) => bannerEvents(held, marks, now)));
  const [unfolded, setUnfolded] = useState(false);
  const folded = events.length - BANNERS_SHOWN;
  const shown = useMemo(() => (unfolded ? events : events.slice(0, BANNERS_SHOWN)), [events, unfolded]);
  useMarkSeen(shown);

  return (
    <section aria-label="Breaking news" className="sticky top-0 z-30 max-h-[60dvh] overflow-y-auto">
      {/* Always in the page: a screen reader announces only changes to a region that it already knows. */}
      <div role="alert" aria-live="assertive" aria-atomic="false">
        <TestBanner />
        {shown.map(({ alert }) => (
          <Banner
            key={alert.id}
            alert={alert}
            version={`${alert.id}:${alert.revision}`}
            onFollow={() => live.followed(alert.id)}
            onDismiss={() => live.dismiss(alert)}
          />
        ))}
      </div>
      {folded > 0 && (
        <button
          type="button"
          aria-expanded={unfolded}
          className="sticky bottom-0 block min-h-9 w-full bg-ink text-sm font-semibold text-paper -outline-offset-4"
          onClick={() => setUnfolded(!unfolded)}
        >
          {unfolded ? "Show fewer alerts" : `Show ${plural(folded, "more alert")}`}
        </button>
      )}
    </section>
  );
}
