import { randomUUID } from "node:crypto";
import type { Alert } from "@/lib/schemas/alerts";
import { until } from "../harness/until";
import type { Acknowledged } from "./check";
import type { Cluster } from "./cluster";
import type { Random } from "./random";
import { CHANNELS } from "./readers";

/** Sends as a careful program would: to any node, again and again, until it is answered. */
export function createPublisher({ site, nodeUrls }: Cluster, memberIds: string[], random: Random) {
  async function insist(route: string, body?: object): Promise<Alert> {
    const headers = { "Idempotency-Key": randomUUID() };
    let tries = nodeUrls.indexOf(random.pick(nodeUrls));
    return until(async () => {
      const admin = site.admin.at(nodeUrls[tries++ % nodeUrls.length] as string);
      const reply = await admin.call(route, body, headers).catch(() => null);
      if (!reply || reply.status === 503) return null;
      if (reply.status >= 300) throw new Error(`${route}: ${reply.status} ${reply.body.detail}`);
      return reply.body;
    });
  }

  return {
    insist,

    /** Corrects or retracts some alerts, and notes what each now says. */
    async maybeRevise(sent: Acknowledged): Promise<"corrections" | "retractions" | undefined> {
      if (!random.chance(0.25)) return undefined;
      const retracting = random.chance(0.4);
      const wanted = retracting ? "" : `${sent.message}, corrected`;
      const { revision } = retracting
        ? await insist(`POST /alerts/${sent.id}/retract`)
        : await insist(`PATCH /alerts/${sent.id}`, { message: wanted });
      Object.assign(sent, { message: wanted, revision });
      return retracting ? "retractions" : "corrections";
    },
    async publish(message: string): Promise<Acknowledged> {
      const channels = [...new Set([random.pick(CHANNELS), ...random.some(CHANNELS, 0.15)])];
      const users = random.chance(0.1) ? [random.pick(memberIds), ...random.some(memberIds, 0.3)] : undefined;
      const alert = await insist("POST /alerts", { message, channels, users });
      return { id: alert.id, message, revision: alert.revision, channels, users };
    },
  };
}
