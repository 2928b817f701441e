import { createPublicKey, randomUUID, verify } from "node:crypto";
import ece from "http_ece";
import { startPushService } from "@/scripts/harness/push-service";

/** The token's claims and key, if its signature is good. */
function verifyVapid(authorization) {
  const [, signed, signature, publicKey] = /^vapid t=(.+)\.([^.]+), k=(.+)$/.exec(authorization);
  const point = Buffer.from(publicKey, "base64url");
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((half) => half.toString("base64url"));
  const key = createPublicKey({ format: "jwk", key: { kty: "EC", crv: "P-256", x, y } });
  const isGood = verify(
    "sha256",
    Buffer.from(signed),
    { key, dsaEncoding: "ieee-p1363" },
    Buffer.from(signature, "base64url"),
  );
  return isGood ? { publicKey, ...JSON.parse(Buffer.from(signed.split(".")[1], "base64url")) } : null;
}

/** A push service that checks each push's VAPID signature and decrypts it, as a real one and a browser would between them. */
export async function strictPushService() {
  const devices = new Map();
  const service = await startPushService(({ path, headers, body }, response) => {
    const device = devices.get(path);
    const vapid = verifyVapid(headers.authorization);
    if (vapid?.aud !== service.origin || vapid.exp * 1000 < Date.now()) return response.writeHead(403).end();

    const { key: privateKey, subscription } = device;
    const message = JSON.parse(
      ece.decrypt(body, { version: "aes128gcm", privateKey, authSecret: subscription.keys.auth }),
    );
    const push = { message, headers, vapid, bytes: body.length, at: Date.now() };
    device.tries.push(push);
    const reply = (Array.isArray(device.replies) ? device.replies.shift() : device.replies(message)) ?? [201];
    if (reply[0] === 201) device.got.push(push);
    if (reply === "cut") response.destroy();
    else if (reply !== "hang") response.writeHead(...reply).end();
  });

  /** `replies` are its first answers, or a function of the message: each a status with headers, "hang" or "cut". */
  function newDevice(replies = []) {
    const path = `/${randomUUID()}`;
    const device = {
      ...service.newSubscription(path),
      replies,
      tries: [],
      got: [],
      bodies: () => device.got.map(({ message }) => message.body),
    };
    devices.set(path, device);
    return device;
  }

  async function deviceOf(user, replies) {
    const device = newDevice(replies);
    await user.ok("POST /me/push-subscriptions", device.subscription);
    return device;
  }

  return { ...service, newDevice, deviceOf };
}
