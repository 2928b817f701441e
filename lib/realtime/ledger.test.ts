import fc from "fast-check";
import { expect, test } from "vitest";
import { Ledger } from "./ledger";

const CHANNELS = ["a", "b", "c"];
const step = fc.oneof(
  fc.record({ publish: fc.subarray(CHANNELS, { minLength: 1 }), gap: fc.nat(3) }),
  fc.record({ follow: fc.constantFrom(...CHANNELS) }),
  fc.constantFrom({ flush: true }, { answer: true }, { drop: true }),
);

/** A ledger wired to a model of the server, over a link that can lose whatever is in flight. */
function simulate(steps) {
  const ledger = new Ledger();
  const log = [];
  const followers = [];
  let joined = new Set();
  let inFlight = [];
  const head = () => log.at(-1)?.seq ?? 0;
  const isOn = (channels) => (event) => event.alert.channels.some(({ name }) => channels.has(name));
  const flush = () => ledger.received(inFlight.splice(0));

  function answer() {
    flush();
    const request = ledger.nextRequest();
    if (!request) return;
    const channels = new Set(request.asked.map(({ channel }) => channel));
    joined = new Set([...joined, ...channels]);
    ledger.caughtUp(request.asked, {
      cursor: head(),
      events: log.filter(({ seq }) => seq > request.after).filter(isOn(channels)),
    });
  }

  for (const { publish, gap, follow, ...link } of steps) {
    if (publish) {
      log.push({ seq: head() + 1 + gap, alert: { channels: publish.map((name) => ({ name })) } });
      inFlight.push(...log.slice(-1).filter(isOn(joined)));
    } else if (follow) {
      const follower = { channel: follow, after: head(), got: [] };
      followers.push(follower);
      ledger.add(follow, ({ seq }) => follower.got.push(seq), follower.after);
    } else if (link.drop) {
      [joined, inFlight] = [new Set(), []];
      ledger.disconnected();
    } else (link.flush ? flush : answer)();
  }
  answer();
  return followers.map(({ channel, after, got }) => ({
    got,
    owed: log.filter(isOn(new Set([channel]))).flatMap(({ seq }) => (seq > after ? seq : [])),
  }));
}

test("whenever the link drops, each subscription gets each of its events once and in order", () => {
  const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
    for (const { got, owed } of simulate(steps)) expect(got).toEqual(owed);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a handler on two channels gets an event once, even when it joins the second later", () => {
  const ledger = new Ledger();
  const got = [];
  const handler = ({ seq }) => got.push(seq);
  const events = [{ seq: 1, alert: { channels: [{ name: "a" }, { name: "b" }] } }];
  for (const channel of ["a", "b"]) ledger.caughtUp([ledger.add(channel, handler, 0)], { cursor: 1, events });
  expect(got).toEqual([1]);
});
