// The least that a Node server can do: one net.Socket.write for each reader and alert.
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** @type {Set<import("node:stream").Duplex>} */
const sockets = new Set();

createServer(async (request, response) => {
  const payload = await buffer(request);
  const frame = Buffer.concat([
    Buffer.from([0x81, 126, payload.length >> 8, payload.length & 0xff]),
    payload,
  ]);
  for (const socket of sockets) socket.write(frame);
  response.writeHead(201).end();
})
  .on("upgrade", (_request, socket) => {
    sockets.add(socket.on("error", () => {}).on("close", () => sockets.delete(socket)));
    socket.resume().write("HTTP/1.1 101 Switching Protocols\r\n\r\n");
  })
  .listen({ port: Number(process.env.PORT), host: "127.0.0.1", backlog: 65_535 }, () => console.log("ready"));
