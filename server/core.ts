import type { ChannelDirectory } from "./channels/directory";
import type { Config } from "./config";
import type { Connections } from "./db/client";
import type { Commit } from "./log/commit";
import type { Tail } from "./log/tail";
import type { Logger } from "./logger";
import type { Metrics } from "./metrics";
import type { RateLimits } from "./rate-limits";

/** What every service is built on. */
export type Core = Connections & {
  config: Config;
  logger: Logger;
  /** For the few queries that an alert waits for, so that none queues behind a crowd's pages. */
  reserved: Connections;
  commit: Commit;
  /** The same, on the reserved connections, so that a crowd dismissing an alert cannot hold up its correction. */
  commitAlert: Commit;
  tail: Tail;
  directory: ChannelDirectory;
  rateLimits: RateLimits;
  metrics: Metrics;
};
