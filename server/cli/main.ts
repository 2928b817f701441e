import { loadConfig } from "../config";
import { createLogger } from "../logger";
import { OperatorError } from "../operator-error";
import { start } from "./start";

try {
  const config = loadConfig();
  await start(config, createLogger(config), { dev: process.argv.includes("--dev") });
  process.exit(0);
} catch (error) {
  console.error(error instanceof OperatorError ? error.message : error);
  process.exit(1);
}
