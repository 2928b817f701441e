import { createECDH, randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import type { IncomingHttpHeaders, ServerResponse } from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";

import { loopbackCertificate } from "./certificate";
import { throwawayFolder } from "./throwaway";

type Delivery = { path: string; headers: IncomingHttpHeaders; body: Buffer };

/** A push service on loopback, over https. A node reaches it when started with `settings`. */
export async function startPushService(answer: (delivery: Delivery, response: ServerResponse) => void) {
  const folder = throwawayFolder();
  const { certFile, ...tls } = loopbackCertificate(folder);
  const server = https.createServer(tls, (request, response) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk) => chunks.push(chunk));
    request.on("end", () =>
      answer({ path: request.url ?? "", headers: request.headers, body: Buffer.concat(chunks) }, response),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `https://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    origin,
    server,
    settings: { NODE_EXTRA_CA_CERTS: certFile, ALLOW_PRIVATE_PUSH: "true" },

    /** What a browser would hand the site, and the private key that it would keep. */
    newSubscription(path: string) {
      const key = createECDH("prime256v1");
      const keys = { p256dh: key.generateKeys("base64url"), auth: randomBytes(16).toString("base64url") };
      return { key, subscription: { endpoint: origin + path, expirationTime: null, keys } };
    },

    close(): void {
      server.close().closeAllConnections();
      fs.rmSync(folder, { recursive: true });
    },
  };
}
