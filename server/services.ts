import { seed } from "@/prisma/seed";
import { createApprovals } from "./alerts/approvals";
import { createHistory } from "./alerts/history";
import { createPublish } from "./alerts/publish";
import { createRevise } from "./alerts/revise";
import { createSendScheduled } from "./alerts/schedule";
import { createTestSend } from "./alerts/test-send";
import { createAuditLog } from "./audit/audit-log";
import { createReceiveCap } from "./cap/receive";
import { ChannelDirectory } from "./channels/directory";
import { createSubscriptionTypes } from "./channels/subscription-types";
import { createSubscriptions } from "./channels/subscriptions";
import type { Config } from "./config";
import type { Core } from "./core";
import { type Db, openConnections, withClient } from "./db/client";
import { migrate } from "./db/migrate";
import { sharedSetting } from "./db/settings";
import { createDesk } from "./desk/desk";
import { createPreflight } from "./desk/preflight";
import { migrateJobs } from "./jobs/worker";
import { createCommit } from "./log/commit";
import { Tail } from "./log/tail";
import type { Logger } from "./logger";
import { createAccount } from "./members/account";
import { createSignInCookie } from "./members/cookie";
import { createFirstAdmin } from "./members/first-admin";
import { createInbox } from "./members/inbox";
import { createPeople } from "./members/people";
import { createResets } from "./members/resets";
import { createSignIns } from "./members/sign-ins";
import { createSignUp } from "./members/sign-up";
import { createTokens } from "./members/tokens";
import { createMetrics } from "./metrics";
import { createFrontPage } from "./paper/front-page";
import { createProfile } from "./paper/profile";
import { createSyndication } from "./paper/syndication";
import { createDevices } from "./push/devices";
import { openVapid } from "./push/vapid";
import { createRateLimits } from "./rate-limits";
import { createPresence } from "./reach/presence";
import { newSecret } from "./secrets";
import { createFeeds } from "./stories/feeds";
import { createStories } from "./stories/stories";

const CONNECTIONS = { common: 8, reserved: 6 };
/** Of each pool, which leaves some for reading. */
const CONNECTIONS_TO_WRITE = 4;

/** The composition root: brings the database up to date, builds every service on it, and starts following the log. */
export async function openServices(config: Config, databaseUrl: string, logger: Logger) {
  await withClient(databaseUrl, async (client) => {
    await migrate(client);
    await migrateJobs(databaseUrl);
  });
  const { pool, db } = openConnections(databaseUrl, CONNECTIONS.common);
  const reserved = openConnections(databaseUrl, CONNECTIONS.reserved);
  await seed(db);

  const tail = new Tail(databaseUrl, reserved.db, logger);
  const commitOn = (on: Db) => createCommit(on, CONNECTIONS_TO_WRITE, logger, () => tail.catchUp());
  const core: Core = {
    config,
    logger,
    pool,
    db,
    tail,
    reserved,
    commit: commitOn(db),
    commitAlert: commitOn(reserved.db),
    directory: new ChannelDirectory(),
    rateLimits: createRateLimits(config, pool),
    metrics: createMetrics(pool),
  };

  const signIns = createSignIns(core);
  const profile = createProfile(core);
  const stories = createStories(core);
  const subscriptions = createSubscriptions(core);
  const inbox = createInbox(core, subscriptions);
  const account = createAccount(core, signIns);
  const presence = createPresence(core);
  const authSecret = config.AUTH_SECRET ?? (await sharedSetting(db, "authSecret", newSecret));

  const services = {
    core,
    signIns,
    profile,
    stories,
    subscriptions,
    cookie: createSignInCookie(config, authSecret, signIns),
    signUp: createSignUp(core),
    account,
    inbox,
    resets: createResets(core, profile),
    vapid: await openVapid(core),
    devices: createDevices(core),
    tokens: createTokens(core),
    feeds: createFeeds(core),
    receiveCap: createReceiveCap(core, profile),
    syndication: createSyndication(core, profile),
    people: createPeople(core),
    firstAdmin: createFirstAdmin(core),
    types: createSubscriptionTypes(core),
    publish: createPublish(core),
    revise: createRevise(core),
    approvals: createApprovals(core),
    testSend: createTestSend(core),
    sendScheduled: createSendScheduled(core),
    presence,
    preflight: createPreflight(core, presence),
    desk: createDesk(core, presence),
    auditLog: createAuditLog(core),
    history: createHistory(core),
    frontPage: createFrontPage(core, { profile, stories, subscriptions, inbox, account }),

    async close() {
      await tail.stop();
      await Promise.all([pool.end(), reserved.pool.end()]);
    },
  };
  await tail.start();
  return services;
}

export type Services = Awaited<ReturnType<typeof openServices>>;
