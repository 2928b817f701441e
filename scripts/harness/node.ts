import { freePort } from "@/server/db/embedded/postmaster";
import { packagePath } from "@/server/paths";
import { launch } from "./process";

export type Settings = Record<string, string | number | undefined>;

export const ADMIN = { email: "desk@example.com", password: "hold the front page" };

/** Runs the built command line. */
export const stoppress = (args: string[], env: Settings) =>
  launch([process.execPath, packagePath("dist/stoppress.js"), ...args], { env });

/** Starts the production build on loopback. Starting again from its `settings` gives the same address. */
export async function startNode(overrides: Settings) {
  const settings: Settings = {
    PORT: await freePort(),
    ADMIN_EMAIL: ADMIN.email,
    ADMIN_PASSWORD: ADMIN.password,
    RATE_LIMITS: "off",
    ...overrides,
  };
  const child = stoppress([], settings);
  await child.printed(/Stop Press is ready/);
  return { ...child, settings, url: `http://127.0.0.1:${settings.PORT}` };
}

export type Node = Awaited<ReturnType<typeof startNode>>;
