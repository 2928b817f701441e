import { startWorker } from "./jobs/worker";
import type { Services } from "./services";

/** Starts the work that a serving node does unasked, and returns the function that stops it. */
export function startBackground(services: Services, databaseUrl: string): () => Promise<unknown> {
  const { core, sendScheduled } = services;
  const stops = [
    startWorker(core, databaseUrl, { tasks: { sendScheduled }, concurrency: 1, pollInterval: 500 }),
  ];
  return () => Promise.all(stops.map((stop) => stop()));
}
