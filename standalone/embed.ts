import { bannerAlerts, type Marks, newlySeen } from "@/lib/banner";
import { VISITORS } from "@/lib/channels";
import { type HeldAlerts, msUntilChange, withEvents } from "@/lib/held-alerts";
import { localStore } from "@/lib/local-store";
import { addMarks, storedMarks } from "@/lib/marks";
import { RealtimeClient } from "@/lib/realtime/client";
import { createReporter } from "@/lib/receipts";
import type { AlertEvent } from "@/lib/schemas/alerts";
import { createView } from "./embed-view";

const HOST_TAG = "stoppress-banner";
const lastSeq = localStore<number>("stoppress:seq");

function start(script: HTMLScriptElement): void {
  if (document.querySelector(HOST_TAG)) return;
  const host = document.createElement(HOST_TAG);
  const { target } = script.dataset;
  ((target && document.querySelector(target)) || document.body).prepend(host);

  const client = new RealtimeClient({ url: new URL(script.src).origin });
  let held: HeldAlerts = {};
  let marks: Marks = storedMarks.read() ?? {};
  let unfolded = false;
  let clockOffset = 0;
  let timer: ReturnType<typeof setTimeout>;
  const now = () => Date.now() + clockOffset;

  const reporter = createReporter({
    read: () => ({ held, marks, now: now() }),
    send: (receipts) => client.report(receipts),
    mark,
  });
  const show = createView(host, {
    dismiss: ({ id, revision }) => mark({ [id]: { dismissed: revision } }),
    follow({ id }) {
      mark({ [id]: { clicked: true } });
      reporter.flush();
    },
    unfold() {
      unfolded = !unfolded;
      draw();
    },
  });

  function mark(added: Marks): void {
    marks = addMarks(marks, added);
    draw();
  }

  function draw(): void {
    const seen = newlySeen(show(bannerAlerts(held, marks, now()), unfolded, now()), marks);
    if (seen && document.visibilityState === "visible") marks = addMarks(marks, seen);
    reporter.nudge();
    clearTimeout(timer);
    timer = setTimeout(draw, msUntilChange(held, now()));
  }

  client.onReset(({ events }) => {
    held = withEvents({}, [...Object.values(held).filter(({ kind }) => kind === "retracted"), ...events]);
    draw();
  });
  client.onConnected(async () => {
    clockOffset = ((await client.probe()) ?? now()) - Date.now();
    draw();
  });
  function receive(event: AlertEvent): void {
    held = withEvents(held, [event]);
    lastSeq.write(event.seq);
    draw();
  }
  // From where the reader's last page left off, for what was withdrawn since; and from nowhere, for what is live.
  for (const after of new Set([lastSeq.read(), undefined]))
    client.subscribe(VISITORS, receive, { after }).catch(() => {});
  document.addEventListener("visibilitychange", draw);
  window.addEventListener("storage", () => {
    marks = storedMarks.read() ?? marks;
    draw();
  });
}

const script = document.currentScript as HTMLScriptElement;
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => start(script));
else start(script);
