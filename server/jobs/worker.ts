import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  Logger as JobLogger,
  runMigrations,
  runTaskList,
  type TaskList,
  type WorkerPool,
} from "graphile-worker";
import type { Core } from "../core";
import { createUnwatchedPool } from "../db/client";
import { logUnlessAway } from "../db/errors";
import { beat, HEARTBEAT_MS, SILENT_FOR } from "../heartbeat";
import { repeat } from "../repeat";
import type { Tasks } from "./queue";

type Lane = { tasks: Tasks; concurrency: number; pollInterval: number };

const LONGEST_STOP_MS = 5000;
const LOOK_AGAIN_MS = [10, 50, 250];

/** The library's own log names payloads, and reports every moment of an outage. Failed jobs are logged here instead. */
const silent = new JobLogger(() => () => {});

export const migrateJobs = (connectionString: string) => runMigrations({ connectionString, logger: silent });

/** Works on some kinds of job until the returned function is called. Lanes do not wait for each other. */
export function startWorker({ pool, logger }: Core, databaseUrl: string, { tasks, ...pace }: Lane) {
  const connections = createUnwatchedPool(databaseUrl, pace.concurrency + 1);
  let workers: WorkerPool | undefined;

  function start(): WorkerPool {
    // Only when batched does the library retry recording a job's end; otherwise a database restart is an unhandled rejection.
    const preset = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };
    const events = new EventEmitter().on("job:error", ({ job, error }) =>
      logUnlessAway(logger, `The job ${job.task_identifier}`)(error),
    );
    // A worker looks for its next job before the last one's queue is unlocked, and would then sleep until its next poll.
    events.on("job:complete", () => {
      for (const delay of LOOK_AGAIN_MS) setTimeout(() => workers?.nudge(1), delay).unref();
    });
    const started = runTaskList(
      { ...pace, preset, events, logger: silent, noHandleSignals: true },
      tasks as TaskList,
      connections,
    );
    // It gives up after a long outage, and is then started again.
    const ended = () => {
      workers = undefined;
    };
    started.promise.then(ended, ended);
    return started;
  }

  /** The library would leave a killed node's jobs locked for four hours. */
  async function rescueAbandonedJobs() {
    workers ??= start();
    await beat(pool, workers.id);
    await pool.query(`
      SELECT graphile_worker.force_unlock_workers(array_agg(DISTINCT locked_by)) FROM graphile_worker.jobs
      WHERE locked_at < now() - ${SILENT_FOR} AND locked_by NOT IN (SELECT id FROM "Heartbeat" WHERE at > now() - ${SILENT_FOR})
      HAVING count(*) > 0`);
  }

  workers = start();
  const stopRescuing = repeat(HEARTBEAT_MS, rescueAbandonedJobs, logUnlessAway(logger, "Rescuing jobs"));

  return async (): Promise<void> => {
    await stopRescuing();
    const stopped = Promise.resolve(workers?.gracefulShutdown()).finally(() => connections.end());
    await Promise.race([stopped.catch(() => {}), sleep(LONGEST_STOP_MS, undefined, { ref: false })]);
  };
}
