import { invalid } from "@/lib/problem";
import type { Alert, NewAlert } from "@/lib/schemas/alerts";
import { SEVERITY_COLORS } from "@/lib/severity";
import type { Core } from "../core";
import { type Actor, actorName, type Caller, requireAdmin } from "../members/caller";
import { resolveChannels, resolveUsers } from "./audience";
import { type Claim, oncePerKey } from "./idempotency";
import { toAlert, toRecord } from "./record";

const DEFAULT_LIFE_MS = 3_600_000;

export function createPublish(core: Core) {
  const perAdmin = core.rateLimits("alertsPerAdmin", "alerts");

  async function create(author: Actor, input: NewAlert, claim?: Claim) {
    await perAdmin.take(author.id);
    const channels = await resolveChannels(core, input.channels);
    const users = await resolveUsers(core, input.users);
    const time = new Date();
    const expiresAt = input.expiresAt ?? new Date(time.getTime() + DEFAULT_LIFE_MS);
    if (expiresAt <= time) throw invalid("expiresAt", "The expiry is in the past.");
    const {
      message,
      url,
      includePublisher,
      severity = "breaking",
      color = SEVERITY_COLORS[severity],
    } = input;

    return core.commit(async (tx, outbox) => {
      const row = await tx.alert.create({
        data: {
          ...{ message, color, severity, url, time, expiresAt, channels, users, includePublisher },
          ...{ state: "sent", authorId: author.id, authorName: actorName(author) },
        },
      });
      if (claim) await tx.idempotencyKey.create({ data: { ...claim, alertId: row.id } });
      outbox.event("published", toRecord(row));
      return row;
    });
  }

  /** Resolves once the alert is committed. */
  return async (caller: Caller, input: NewAlert, key?: string): Promise<Alert> => {
    const author = requireAdmin(caller);
    const row = key
      ? await oncePerKey(core.db, { memberId: author.id, key, request: input }, (claim) =>
          create(author, input, claim),
        )
      : await create(author, input);
    return toAlert(toRecord(row));
  };
}
