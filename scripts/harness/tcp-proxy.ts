import { once } from "node:events";
import net from "node:net";

export type Link = {
  /** The start of what the client has sent, to tell connections apart. */
  sent: string;
  cut(): void;
  /** Stops passing bytes but tells neither end, as a dead route does. */
  freeze(): void;
};

const BYTES_REMEMBERED = 4096;

/** A loopback network that can be made to fail. `pickPort` says where each new connection goes. */
export async function startProxy(pickPort: () => number) {
  const links = new Set<Link>();
  let refusing = false;
  let unwanted: RegExp | undefined;

  const server = net.createServer({ noDelay: true }, (client) => {
    if (refusing) return void client.destroy();
    const upstream = net.connect({ host: "127.0.0.1", port: pickPort(), noDelay: true });
    const link: Link = {
      sent: "",
      cut() {
        client.destroy();
        upstream.destroy();
        links.delete(link);
      },
      freeze() {
        client.unpipe().pause();
        upstream.unpipe().pause();
      },
    };
    links.add(link);
    client.on("data", (bytes) => {
      if (link.sent.length < BYTES_REMEMBERED) link.sent += bytes.toString("latin1");
      if (unwanted?.test(link.sent)) link.cut();
    });
    client.on("error", link.cut).on("close", link.cut).pipe(upstream).on("error", link.cut).pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as net.AddressInfo;

  function down(): void {
    refusing = true;
    for (const link of links) link.cut();
  }

  return {
    port,
    url: `http://127.0.0.1:${port}`,
    links,
    down,
    refuse(pattern: RegExp): void {
      unwanted = pattern;
    },
    up(): void {
      refusing = false;
      unwanted = undefined;
    },
    close(): void {
      down();
      server.close();
    },
  };
}
