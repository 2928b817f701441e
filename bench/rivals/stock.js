// socket.io as its documentation shows it: rooms, and io.to(room).emit.
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { Server } from "socket.io";

const http = createServer(async (request, response) => {
  const { rooms, events } = /** @type {{ rooms: string[], events: object[] }} */ (await json(request));
  io.to(rooms).emit("alerts", events);
  response.writeHead(201).end();
});
const io = new Server(http);
io.on("connection", (socket) => socket.join(socket.handshake.auth.rooms));
http.listen({ port: Number(process.env.PORT), host: "127.0.0.1", backlog: 65_535 }, () =>
  console.log("ready"),
);
