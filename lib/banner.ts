import { type HeldAlerts, hasExpired, mostUrgentFirst } from "./held-alerts";
import type { AlertEvent } from "./schemas/alerts";

/** What one browser remembers of an alert. */
export type Mark = {
  /** The revision that was dismissed. A later one shows again. */
  dismissed?: number;
};
export type Marks = Readonly<Record<string, Mark>>;

/** The banner stacks this many before folding the rest away. */
export const BANNERS_SHOWN = 3;

/** What the banner shows, most severe and then newest first. */
export function bannerEvents(held: HeldAlerts, marks: Marks, now: number): AlertEvent[] {
  return Object.values(held)
    .filter(({ alert }) => !hasExpired(alert, now) && (marks[alert.id]?.dismissed ?? 0) < alert.revision)
    .sort(mostUrgentFirst);
}
