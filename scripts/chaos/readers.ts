import { RealtimeClient } from "@/lib/realtime/client";
import type { AlertEvent } from "@/lib/schemas/alerts";
import type { User } from "../harness/user";
import type { Witness } from "./check";
import type { Cluster } from "./cluster";
import type { Random } from "./random";

const STAFF_CHANNEL = "members:staff";
export const CHANNELS = ["visitors", "members", "members:weather", "members:sports", STAFF_CHANNEL];

/** A reader on the real client. It asks for channels at random, whether or not it may have them. */
export async function startReader({ readerUrls, site }: Cluster, user: User, random: Random, late: boolean) {
  const transport = random.chance(0.1) ? "polling" : "websocket";
  const wanted = ["visitors", ...random.some(CHANNELS.slice(1), 0.6)];
  const mayRead = (channel: string) =>
    channel === STAFF_CHANNEL ? user === site.admin : channel === "visitors" || user !== site.visitor;
  const witness: Witness = {
    memberId: user.id,
    entitled: wanted.filter(mayRead),
    events: [],
    wasReset: late,
  };

  const client = new RealtimeClient({
    url: readerUrls[transport],
    headers: user.headers,
    transports: [transport],
  });
  const handler = (event: AlertEvent) => witness.events.push(event);
  await Promise.allSettled(wanted.map((channel) => client.subscribe(channel, handler)));
  client.onReset(() => Object.assign(witness, { events: [], wasReset: true }));
  return { witness, client };
}
