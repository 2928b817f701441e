import { randomBytes } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { siteUrl } from "../config";
import { toProblem } from "../db/errors";
import { packagePath } from "../paths";
import type { Services } from "../services";
import { ADDRESS_HEADER, NONCE_HEADER, provideSite } from "../site";
import { clientAddress } from "./address";
import { contentSecurityPolicy } from "./security-headers";

/** Starts Next, and hands it the services that its pages call. */
export async function openPages(httpServer: Server, services: Services, { dev }: { dev: boolean }) {
  const { config, logger } = services.core;
  provideSite({ services, toProblem: (error) => toProblem(error, logger) });
  // Next, React and next-auth read these as they load, which is why Next is not imported at the top.
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    NEXTAUTH_URL: siteUrl(config),
  });
  const next: typeof import("next").default = createRequire(import.meta.url)("next");

  // Next listens for upgrades on the server it is given, which only hot reloading needs.
  const app = next({
    dev,
    dir: packagePath(),
    port: config.PORT,
    httpServer: dev ? httpServer : createServer(),
  });
  await app.prepare();
  const handle = app.getRequestHandler();

  return {
    handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
      const nonce = randomBytes(16).toString("base64");
      const policy = contentSecurityPolicy([`nonce-${nonce}`, ...(dev ? ["unsafe-eval"] : [])]);
      response.setHeader("Content-Security-Policy", policy);
      // Next finds the nonce for its own scripts in the request's policy.
      request.headers["content-security-policy"] = policy;
      request.headers[NONCE_HEADER] = nonce;
      request.headers[ADDRESS_HEADER] = clientAddress(request, config);
      return handle(request, response);
    },
    close: () => app.close(),
  };
}

export type Pages = Awaited<ReturnType<typeof openPages>>;
