import { afterAll, afterEach, expect, onTestFinished } from "vitest";
import { startNode } from "@/scripts/harness/node";
import { startSite } from "@/scripts/harness/site";
import { startProxy } from "@/scripts/harness/tcp-proxy";
import { removeDataDir, throwawayFolder } from "@/scripts/harness/throwaway";

const loggedErrors = (node) => node.output().match(/.*"level":"error".*/g) ?? [];

/** One site for all the tests of a file. An error in its log fails the test that caused it. */
export async function sharedSite(settings = {}) {
  const site = await startSite(process.env.TEST_POSTGRES_URL, settings);
  afterEach(() => expect(loggedErrors(site.node)).toEqual([]));
  afterAll(() => site.node.stop());
  return site;
}

export async function ownSite(settings = {}, postgresUrl = process.env.TEST_POSTGRES_URL) {
  const site = await startSite(postgresUrl, settings);
  onTestFinished(() => site.node.stop());
  return site;
}

export async function ownNode(settings) {
  const node = await startNode(settings);
  onTestFinished(() => node.stop());
  return node;
}

export function ownFolder() {
  const folder = throwawayFolder();
  onTestFinished(() => removeDataDir(folder));
  return folder;
}

/** A proxy in front of whatever listens at `url`, and that address through it. */
export async function ownProxy(url) {
  const proxy = await startProxy(() => Number(new URL(url).port));
  onTestFinished(proxy.close);
  return { ...proxy, through: url.replace(`:${new URL(url).port}`, `:${proxy.port}`) };
}
