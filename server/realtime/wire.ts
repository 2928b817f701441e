/**
 * The only module that knows socket.io's insides. The version is pinned, and
 * wire.test.ts fails if anything used here moves.
 */
import type { Socket as TcpSocket } from "node:net";
import type { Socket } from "socket.io";
import type { ClientEvents, ServerEvents } from "@/lib/protocol";

export type ReaderSocket = Socket<ClientEvents, ServerEvents>;

/** An event encoded once, for any number of sockets. */
export type Packet = { text: string };

type EngineSocket = {
  writeBuffer: { data?: string }[];
  transport: { socket?: { _socket: TcpSocket } };
};

const SOCKET_IO_EVENT = "2";

const engineOf = (socket: ReaderSocket) => socket.conn as unknown as EngineSocket;

export function encode<Name extends keyof ServerEvents>(
  name: Name,
  ...payload: Parameters<ServerEvents[Name]>
): Packet {
  return { text: SOCKET_IO_EVENT + JSON.stringify([name, ...payload]) };
}

export function send(socket: ReaderSocket, packet: Packet): void {
  socket.conn.write(packet.text);
}

/** Bytes that this process holds because the reader has not taken them. */
export function backlog(socket: ReaderSocket): number {
  const { writeBuffer, transport } = engineOf(socket);
  let bytes = transport.socket?._socket.writableLength ?? 0;
  for (const { data = "" } of writeBuffer) bytes += Buffer.byteLength(data);
  return bytes;
}

/** Frees the connection now. A polite close would queue behind what the reader is not reading. */
export function cut(socket: ReaderSocket): void {
  engineOf(socket).transport.socket?._socket.destroy();
  socket.conn.close(true);
}
