import { RealtimeClient } from "@/lib/realtime/client";
import { startNode } from "@/scripts/harness/node";
import { startSite } from "@/scripts/harness/site";
import { User } from "@/scripts/harness/user";
import { AUTH_SECRET, storeAlerts, storeMembers } from "./fixtures";
import { type Samples, timed } from "./stats";

const WARM_UPS = 30;
const TRIES = 100;

async function prepare(postgresUrl: string, name: string, alerts: number, members: number) {
  const site = await startSite(postgresUrl, { AUTH_SECRET });
  await site.node.stop();
  const [cookie = ""] = await storeMembers(site, members, 1);
  await storeAlerts(site, alerts);
  const node = await startNode(site.node.settings);
  const member = new User(site.url, { cookie });
  let cursor = alerts;

  async function subscribe() {
    const client = new RealtimeClient({ url: site.url, headers: member.headers });
    await client.subscribe("members", () => {}, { after: cursor++ });
    client.close();
  }

  const measure = async () => ({
    publishMs: await timed(() => site.send("One more")),
    subscribeMs: await timed(subscribe),
    historyMs: await timed(() => member.ok("GET /alerts?limit=20")),
  });
  return { name, node, measure };
}

/** The same three requests, turn and turn about, to a new database and to a full one. */
export async function measureStored(postgresUrl: string, samples: Samples): Promise<void> {
  const sites = [
    await prepare(postgresUrl, "empty", 0, 1),
    await prepare(postgresUrl, "full", 100_000, 100_000),
  ];
  for (let attempt = -WARM_UPS; attempt < TRIES; attempt++) {
    for (const { name, measure } of sites) {
      const figures = await measure();
      if (attempt >= 0) samples.add(name, figures);
    }
  }
  await Promise.all(sites.map(({ node }) => node.stop()));
}
