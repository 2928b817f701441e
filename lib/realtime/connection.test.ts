import { once } from "node:events";
import { createServer } from "node:http";
import { Server } from "socket.io";
import { expect, onTestFinished, test } from "vitest";
import { Connection, retryDelay } from "./connection";

test("the delay doubles, is jittered, and has a ceiling however many tries have failed", () => {
  expect([0, 1, 2, 5000].map((failures) => retryDelay(failures, 1))).toEqual([500, 1000, 2000, 10_000]);
  expect(retryDelay(5000, 0)).toBe(2500);
});

test("an address with no scheme is refused at once", () => {
  expect(() => new Connection({ url: "127.0.0.1:3000" })).toThrow("must start with http");
});

test("it comes back after the server refuses it, and after the server disconnects it", async () => {
  const http = createServer().listen(0, "127.0.0.1");
  await once(http, "listening");
  let attempts = 0;
  const io = new Server(http);
  io.use((_, next) => next(++attempts === 1 ? new Error("refused") : undefined));
  io.on("connection", (socket) => attempts === 2 && socket.disconnect(true));
  const connection = new Connection({ url: `http://127.0.0.1:${http.address().port}/api/v1` });
  onTestFinished(() => {
    connection.close();
    return io.close();
  });
  await expect.poll(() => [attempts, connection.socket.connected]).toEqual([3, true]);
});
