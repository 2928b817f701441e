// Shows where a node's main thread spends its time while a crowd connects, and while alerts go out to it.
import { throwawayPostgres } from "@/scripts/harness/throwaway";
import { stopPress } from "./contenders";
import { Crowd } from "./crowd";
import { round, timed } from "./stats";
import { askProbe } from "./usage";

const SIZE = 10_000;
const ALERTS = 20;

const postgres = await throwawayPostgres();
const server = await stopPress(process.argv[2] === "members" ? "members" : "visitors", SIZE, {
  ...postgres,
  pid: 0,
});
const crowd = new Crowd(server.port, SIZE);

async function profile(title: string, work: () => Promise<unknown>): Promise<void> {
  const { probed } = server;
  if (!probed) return;
  const printed = probed.output().length;
  await askProbe(probed, "profile");
  const took = await timed(work);
  await askProbe(probed, "hottest");
  console.log(
    `\n${title}: ${round(took)} ms\n${probed
      .output()
      .slice(printed)
      .match(/(?<=^hot ).*/gm)
      ?.join("\n")}`,
  );
}

await server.publish();
await profile("Connecting and catching up", () =>
  crowd.receive(1, () => crowd.join((reader) => server.greet(reader))),
);
await profile(`${ALERTS} alerts, one at a time`, async () => {
  for (let alert = 0; alert < ALERTS; alert++) await crowd.receive(1, server.publish);
});
crowd.leave();
await server.stop();
await postgres.stop();
