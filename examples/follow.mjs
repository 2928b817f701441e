// Prints a site's public alerts as they happen: node follow.mjs http://127.0.0.1:3000
import { RealtimeClient } from "stoppress/client";

const client = new RealtimeClient({ url: process.argv[2] });
client.onConnected(() => console.log("Live"));
client.onDisconnected(() => console.log("Reconnecting"));

await client.subscribe("visitors", ({ kind, alert }) => console.log(`${kind}: ${alert.message}`));
