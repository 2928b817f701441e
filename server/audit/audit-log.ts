import type { SearchQuery } from "@/lib/schemas/fields";
import type { Core } from "../core";
import { mapPage, newestFirstPage } from "../db/paging";
import { everyWordIn } from "../db/search";
import { type Caller, requireAdmin } from "../members/caller";
import { presentEntry } from "./entries";

/** Reads the audit log. It is written through a commit's outbox, so an action and its entry stand or fall together. */
export function createAuditLog({ db }: Core) {
  return async (caller: Caller, query: SearchQuery) => {
    requireAdmin(caller);
    const matching = everyWordIn(["actorName", "action", "subject"], query.q);
    const page = await newestFirstPage("at", query, ({ older, ...window }) =>
      db.auditEntry.findMany({ where: { AND: [older, ...matching] }, ...window }),
    );
    return mapPage(page, presentEntry);
  };
}
