import type pg from "pg";
import type { ChannelDirectory } from "./channels/directory";
import type { Config } from "./config";
import type { Db } from "./db/client";
import type { Commit } from "./log/commit";
import type { Tail } from "./log/tail";
import type { Logger } from "./logger";
import type { Metrics } from "./metrics";
import type { RateLimits } from "./rate-limits";

/** What every service is built on. */
export type Core = {
  config: Config;
  logger: Logger;
  pool: pg.Pool;
  db: Db;
  commit: Commit;
  /** The same, in a queue of its own, so that a crowd dismissing an alert cannot hold up its correction. */
  commitAlert: Commit;
  tail: Tail;
  directory: ChannelDirectory;
  rateLimits: RateLimits;
  metrics: Metrics;
};
