import type { Mark, Marks } from "./banner";
import { localStore } from "./local-store";

const ALERTS_REMEMBERED = 500;

export const storedMarks = localStore<Marks>("stoppress:marks");

/** Adds to what this browser remembers, which another tab may have added to since `current` was read. */
export function addMarks(current: Marks, added: Marks): Marks {
  const all: Record<string, Mark> = { ...current, ...storedMarks.read() };
  for (const [id, mark] of Object.entries(added)) all[id] = { ...all[id], ...mark };
  const marks = Object.fromEntries(Object.entries(all).slice(-ALERTS_REMEMBERED));
  storedMarks.write(marks);
  return marks;
}
