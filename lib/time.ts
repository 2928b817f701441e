type Place = { locale?: string; timeZone?: string };

/** The time of day, with the date too unless it is the same day as `now`. */
export function formatTime(iso: string, now: number, { locale, timeZone }: Place = {}): string {
  const day = (time: number | string) => new Date(time).toLocaleDateString("en", { timeZone });
  const date = day(iso) === day(now) ? {} : ({ day: "numeric", month: "short" } as const);
  return new Date(iso).toLocaleString(locale, { ...date, hour: "numeric", minute: "2-digit", timeZone });
}
