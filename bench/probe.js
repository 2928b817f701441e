// Loaded into each Node server under test, to answer questions that only the process itself can.
import { Session } from "node:inspector/promises";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { createInterface } from "node:readline";

const delays = monitorEventLoopDelay({ resolution: 1 });

const inspector = new Session();

const COMMANDS = {
  async profile() {
    inspector.connect();
    await inspector.post("Profiler.enable");
    await inspector.post("Profiler.setSamplingInterval", { interval: 250 });
    await inspector.post("Profiler.start");
    return 0;
  },
  /** Prints where the time went since `profile`, by function, leaving idleness out. */
  async hottest() {
    const { nodes } = (await inspector.post("Profiler.stop")).profile;
    inspector.disconnect();
    const hits = new Map();
    for (const { callFrame, hitCount = 0 } of nodes.filter(
      ({ callFrame }) => callFrame.functionName !== "(idle)",
    )) {
      const name = `${callFrame.functionName} ${callFrame.url.split(/node_modules\/|dist\/(?=stoppress)/).at(-1)}`;
      hits.set(name, (hits.get(name) ?? 0) + hitCount);
    }
    const total = [...hits.values()].reduce((sum, count) => sum + count, 0);
    for (const [name, count] of [...hits].sort((a, b) => b[1] - a[1]).slice(0, 30)) {
      console.log(`hot ${((100 * count) / total).toFixed(1)}% ${name}`);
    }
    return total;
  },
  async collect() {
    await globalThis.gc?.({ type: "major", execution: "async", flavor: "last-resort" });
    globalThis.gc?.();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  },
  watch() {
    delays.reset();
    return Number(delays.enable());
  },
  stall() {
    delays.disable();
    return delays.max / 1e6;
  },
};

createInterface(process.stdin).on("line", async (line) => {
  const [command, ticket] = line.split(" ");
  console.log(`probe ${ticket} ${await COMMANDS[/** @type {keyof COMMANDS} */ (command)]()}`);
});
