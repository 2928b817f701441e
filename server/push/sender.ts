import { finished } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import pLimit from "p-limit";
import { encrypt } from "web-push";
import type { Config } from "../config";
import type { Device } from "../db/generated/client";
import { PrivateAddressError } from "../outbound/address-guard";
import { createOutbound, TimeoutError } from "../outbound/outbound";
import type { Push } from "./message";
import type { Vapid } from "./vapid";

/** `busy` and `unreachable` were not delivered and may be tried again; `hung` may have been delivered. */
export type Outcome = {
  result: "accepted" | "gone" | "refused" | "busy" | "unreachable" | "hung";
  waitMs?: number;
};

const TIMEOUT_MS = 5000;

/** Retry-After is a number of seconds, or a date. */
function waitMsIn(header = ""): number {
  return (/^\s*\d+\s*$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now()) || 0;
}

function outcomeOf(status: number, retryAfter?: string): Outcome {
  if (status >= 200 && status < 300) return { result: "accepted" };
  if (status === 404 || status === 410) return { result: "gone" };
  return status === 429 || status >= 500
    ? { result: "busy", waitMs: waitMsIn(retryAfter) }
    : { result: "refused" };
}

/** Sends one push. `socketsServed` resolves when no fan-out is under way. */
export function createSender(config: Config, vapid: Vapid, socketsServed: () => Promise<void> | undefined) {
  const call = createOutbound({ allowPrivate: config.ALLOW_PRIVATE_PUSH, timeoutMs: TIMEOUT_MS });
  // Encrypting holds the event loop: one push for each of its turns, and sockets go first.
  const turnstile = pLimit(1);
  const takeTurn = () => turnstile(() => socketsServed() ?? nextTurn());

  return async (
    { endpoint, p256dh, auth }: Pick<Device, "endpoint" | "p256dh" | "auth">,
    push: Push,
  ): Promise<Outcome> => {
    await takeTurn();
    try {
      const url = new URL(endpoint);
      const body = encrypt(p256dh, auth, push.payload, "aes128gcm").cipherText;
      const headers = {
        ...push.headers,
        Authorization: vapid.authorization(url.origin),
        "Content-Encoding": "aes128gcm",
        "Content-Type": "application/octet-stream",
      };
      return await call(url, { method: "POST", headers, body }, async (response) => {
        await finished(response.resume());
        return outcomeOf(response.statusCode ?? 0, response.headers["retry-after"]);
      });
    } catch (error) {
      if (error instanceof PrivateAddressError) return { result: "gone" };
      return { result: error instanceof TimeoutError ? "hung" : "unreachable" };
    }
  };
}

export type Sender = ReturnType<typeof createSender>;
