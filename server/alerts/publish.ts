import type { Alert, NewAlert } from "@/lib/schemas/alerts";
import type { Core } from "../core";
import { type Actor, actorName, type Caller, requireAdmin } from "../members/caller";
import { resolveChannels, resolveUsers } from "./audience";
import { type Claim, oncePerKey } from "./idempotency";
import { askApproval, deedOf, launch, release, requireExpiryAfterSending, requireFuture } from "./lifecycle";
import { toAlert, toRecord, wordingOf } from "./record";

export function createPublish(core: Core) {
  const perAdmin = core.rateLimits("alertsPerAdmin", "alerts");

  async function create(author: Actor, input: NewAlert, claim?: Claim) {
    await perAdmin.take(author.id);
    const audience = {
      channels: await resolveChannels(core, input.channels),
      users: await resolveUsers(core, input.users),
    };
    const plan = { sendAt: input.sendAt ?? null, expiresAt: input.expiresAt ?? null };
    requireFuture(plan);
    requireExpiryAfterSending(plan);

    return core.commit(async (tx, outbox) => {
      const row = await tx.alert.create({
        data: {
          ...wordingOf(input),
          ...audience,
          ...release(plan),
          ...(core.config.REQUIRE_APPROVAL && { state: "pending", ...askApproval(author) }),
          authorId: author.id,
          authorName: actorName(author),
          includePublisher: input.includePublisher,
        },
      });
      if (claim) await tx.idempotencyKey.create({ data: { ...claim, alertId: row.id } });
      await launch(tx, outbox, row);
      outbox.audit(
        author,
        row.awaitsApproval ? "alert.proposed" : row.state === "scheduled" ? "alert.scheduled" : "alert.sent",
        deedOf(row),
      );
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
