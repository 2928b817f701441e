"use client";

import { useLive } from "./live-provider";

const STATUSES = {
  connecting: { label: "Connecting", dot: "bg-edge" },
  live: { label: "Live", dot: "bg-good" },
  reconnecting: { label: "Reconnecting", dot: "bg-caution" },
  offline: { label: "Offline", dot: "bg-danger" },
};

export function ConnectionStatus() {
  const { label, dot } = STATUSES[useLive(({ status }) => status)];
  return (
    <p role="status" aria-label="Connection" className="flex items-center gap-1.5 text-sm text-soft">
      <span className={`size-2 rounded-full ${dot}`} />
      {label}
    </p>
  );
}
