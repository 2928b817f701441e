import type { IncomingMessage, ServerResponse } from "node:http";
import { LIMITS } from "@/lib/limits";
import { Problem } from "@/lib/problem";
import { API_PREFIX, handleApi } from "../api/handle";
import type { Config } from "../config";
import { toProblem } from "../db/errors";
import type { Services } from "../services";
import { tooLarge } from "./body";
import { createHomeCache } from "./home-cache";
import { foreignOrigin, originOf } from "./origin";
import type { Pages } from "./pages";
import { respondJson, respondProblem } from "./respond";
import { serveScript } from "./scripts";
import { setSecurityHeaders } from "./security-headers";

type Route = (request: IncomingMessage, response: ServerResponse) => Promise<void> | void;

/** Only next-auth takes writes inside Next, and it would read a body of any size. */
function guardPageWrite(request: IncomingMessage, url: URL, config: Config): void {
  if (request.method === "GET" || request.method === "HEAD") return;
  if (!/^\/(api\/auth\/|__nextjs)/.test(url.pathname))
    throw new Problem("method_not_allowed", `Writes go to ${API_PREFIX}.`);
  if (originOf(request, config) === "foreign") throw foreignOrigin(config);
  if (request.headers["transfer-encoding"])
    throw new Problem("unreadable", "Send this body with a Content-Length.");
  if (Number(request.headers["content-length"]) > LIMITS.jsonBytes)
    throw tooLarge("The body", LIMITS.jsonBytes);
}

/** Sends each request that is not socket.io's to the API, to a small route of the server's own, or to Next. */
export function createRouter(services: Services, pages: Pages) {
  const { config, logger, tail } = services.core;

  const routes = new Map<string, Route>([
    ["/", pages.dev ? pages.handle : createHomeCache(services, pages)],
    ["/sw.js", serveScript("sw.js", 0)],
    ["/healthz", (_request, response) => respondJson(response, 200, { status: "alive" })],
    [
      "/readyz",
      async (_request, response) => {
        await tail.catchUp();
        respondJson(response, 200, { status: "ready" });
      },
    ],
  ]);

  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    try {
      setSecurityHeaders(response, config);
      if (!request.url?.startsWith("/"))
        throw new Problem("unreadable", "The request's target must be a path.");
      const url = new URL(`http://site${request.url}`);
      if (url.pathname.startsWith(`${API_PREFIX}/`)) return await handleApi(services, request, response, url);
      guardPageWrite(request, url, config);
      await (routes.get(url.pathname) ?? pages.handle)(request, response);
    } catch (error) {
      respondProblem(response, toProblem(error, logger));
    }
  };
}
