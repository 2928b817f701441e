import { parseArgs } from "node:util";
import { runChaos } from "./run";

const count = (fallback: number) => ({ type: "string", default: String(fallback) }) as const;
const { values } = parseArgs({
  options: { seed: count(1), readers: count(500), alerts: count(1000), kills: count(9) },
});
const plan = { seed: +values.seed, readers: +values.readers, alerts: +values.alerts, kills: +values.kills };
if (!Object.values(plan).every(Number.isSafeInteger)) throw new Error("Each option takes a whole number.");

console.log("Plan", plan);
const { done, faults } = await runChaos(plan);
console.log("Done", done);
console.log("Faults", faults);
process.exit(Object.values(faults).some(Boolean) ? 1 : 0);
