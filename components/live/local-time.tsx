"use client";

import { formatTime } from "@/lib/time";
import { useHydrated } from "../ui/use-hydrated";
import { useLive } from "./live-provider";

/** In the reader's time zone. The server cannot know it, so the first HTML says UTC. */
export function LocalTime({ time }: { time: string }) {
  const now = useLive((state) => state.now);
  return <time dateTime={time}>{useHydrated() ? formatTime(time, now) : `${time.slice(11, 16)} UTC`}</time>;
}
