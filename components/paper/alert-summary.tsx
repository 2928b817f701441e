import type { ReactNode } from "react";
import type { Alert } from "@/lib/schemas/alerts";
import { SEVERITY_LABELS } from "@/lib/severity";
import { LocalTime } from "../live/local-time";

type SummaryProps = {
  alert: Pick<Alert, "color" | "severity" | "time">;
  flags?: ReactNode;
  children: ReactNode;
};

/** An alert as a line in a list: quiet, with only a square of its colour. */
export function AlertSummary({ alert, flags, children }: SummaryProps) {
  return (
    <>
      <p className="flex flex-wrap items-center gap-x-2 text-xs text-soft">
        <span className="size-2.5 ring-1 ring-edge/50" style={{ backgroundColor: alert.color }} />
        <span className="font-bold text-ink">{SEVERITY_LABELS[alert.severity]}</span>
        <LocalTime time={alert.time} />
        {flags}
      </p>
      <p dir="auto" className="mt-1 font-serif text-[1.0625rem] leading-snug wrap-anywhere">
        {children}
      </p>
    </>
  );
}
