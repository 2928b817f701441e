import { io } from "socket.io-client";
import { expect, onTestFinished } from "vitest";
import { RealtimeClient } from "@/lib/realtime/client";

/** A stock socket.io client that records all it is sent. */
export async function rawSocket(user, options = {}) {
  const socket = io(user.url, {
    transports: ["websocket"],
    extraHeaders: user.headers,
    forceNew: true,
    reconnection: false,
    ...options,
  });
  onTestFinished(() => void socket.close());
  const log = [];
  socket.onAny((name, payload) => log.push({ name, payload }));
  await new Promise((resolve, reject) => socket.once("connect", resolve).once("connect_error", reject));

  const heard = (wanted) => log.filter(({ name }) => name === wanted).map(({ payload }) => payload);
  return {
    socket,
    heard,
    events: () => heard("alerts").flat(),
    messages: () =>
      heard("alerts")
        .flat()
        .map(({ alert }) => alert.message),
    subscribe: (channels, after) => socket.emitWithAck("subscribe", { channels, after }),
  };
}

export async function subscribed(user, channels, options) {
  const reader = await rawSocket(user, options);
  const reply = await reader.subscribe(channels);
  expect(reply.denied).toEqual([]);
  return { ...reader, cursor: reply.cursor };
}

/** The real client, with one handler on all `channels`. It ignores the alerts that were live before it came. */
export async function realReader(user, channels, options = {}) {
  const client = new RealtimeClient({ url: user.url, headers: user.headers, ...options });
  onTestFinished(() => client.close());
  const events = [];
  const handler = (event) => events.push(event);
  await Promise.all(channels.map((channel) => client.subscribe(channel, handler)));
  events.length = 0;
  return { client, events, messages: () => events.map(({ alert }) => alert.message) };
}
