import { once } from "node:events";
import http from "node:http";
import { gzipSync } from "node:zlib";
import { startSite } from "@/scripts/harness/site";
import type { Samples } from "./stats";

const CONNECTIONS = 32;
const SECONDS = 2;

/** Gzipped bytes of all the scripts that the home page loads in a current browser. */
export async function firstLoadScriptBytes(url: string): Promise<number> {
  const html = await (await fetch(url)).text();
  const legacy = /<script src="([^"]+)" noModule/.exec(html)?.[1];
  const paths = new Set(html.match(/\/_next\/static\/[^"\\]+\.js/g)?.filter((path) => path !== legacy));
  const scripts = await Promise.all([...paths].map(async (path) => (await fetch(url + path)).arrayBuffer()));
  return scripts.reduce((sum, script) => sum + gzipSync(script).length, 0);
}

async function requestsPerSecond(url: string): Promise<number> {
  const agent = new http.Agent({ keepAlive: true });
  const end = performance.now() + SECONDS * 1000;
  let answered = 0;
  async function ask() {
    for (; performance.now() < end; answered++) {
      const [response] = await once(
        http.get(url, { agent, headers: { "accept-encoding": "gzip" } }),
        "response",
      );
      if (response.statusCode !== 200) throw new Error(`${url} answered ${response.statusCode}`);
      await once(response.resume(), "end");
    }
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, ask));
  agent.destroy();
  return answered / SECONDS;
}

export async function measurePages(postgresUrl: string, rounds: number, samples: Samples): Promise<void> {
  const site = await startSite(postgresUrl);
  await site.send("Harbour bridge closed in both directions after a lorry fire");
  samples.add("pages", { scriptKb: (await firstLoadScriptBytes(site.url)) / 1000 });
  for (let round = -1; round < rounds; round++) {
    const figures = {
      home: await requestsPerSecond(site.url),
      static: await requestsPerSecond(`${site.url}/offline`),
    };
    if (round >= 0) samples.add("pages", figures);
  }
  await site.node.stop();
}
