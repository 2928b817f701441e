import { setTimeout as sleep } from "node:timers/promises";

/** Resolves to the first truthy result of `attempt`, and gives up after `limitMs`. */
export async function until<T>(attempt: () => T | Promise<T>, limitMs = 60_000): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + limitMs; Date.now() < deadline; await sleep(25)) {
    const result = await attempt();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${attempt}`);
}
