/** Subscribes from inside a page with a bare WebSocket, and returns what was denied. */
export function rawDenial(page, channel) {
  return page.evaluate(
    (channel) =>
      new Promise((resolve) => {
        const socket = new WebSocket(`ws://${location.host}/socket.io/?EIO=4&transport=websocket`);
        socket.onmessage = ({ data }) => {
          if (data.startsWith("0")) socket.send("40");
          if (data.startsWith("40"))
            socket.send(`421${JSON.stringify(["subscribe", { channels: [channel] }])}`);
          if (data.startsWith("431")) resolve(JSON.parse(data.slice(3))[0].denied);
        };
      }),
    channel,
  );
}
