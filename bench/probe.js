// Loaded into each Node server under test, to answer questions that only the process itself can.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { createInterface } from "node:readline";

const delays = monitorEventLoopDelay({ resolution: 1 });

const COMMANDS = {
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
