import { Problem } from "@/lib/problem";
import type { Alert } from "@/lib/schemas/alerts";
import { id as idSchema, type Page, type PageQuery } from "@/lib/schemas/fields";
import type { Viewer } from "../channels/directory";
import type { Core } from "../core";
import type { Alert as AlertRow, Prisma } from "../db/generated/client";
import { newestFirstPage } from "../db/paging";
import { type Caller, toSubscriber } from "../members/caller";
import { toAlert, toRecord } from "./record";
import { visibleAlert } from "./visibility";

export const noSuchAlert = () => new Problem("not_found", "There is no such alert, or it is not for you.");

/** Narrows a query so that pages come back full. `visibleAlert` still has the last word. */
export function probablyVisible(
  { id, readable }: Viewer,
  channels: Iterable<string> = readable,
): Prisma.AlertWhereInput {
  return {
    state: { in: ["sent", "retracted"] },
    channels: { hasSome: [...channels] },
    OR: [{ users: { isEmpty: true } }, { users: { has: id } }],
  };
}

/** Admins run the desk, so they are shown every alert, sent or not and whomever it is for. */
function show(row: AlertRow, viewer: Viewer): Alert | null {
  return viewer.type === "Admin" ? toAlert(toRecord(row)) : visibleAlert(toRecord(row), viewer);
}

export function createHistory({ db, directory }: Core) {
  return {
    async list(caller: Caller, query: PageQuery): Promise<Page<Alert>> {
      const viewer = directory.viewer(toSubscriber(caller));
      const visible = viewer.type === "Admin" ? {} : probablyVisible(viewer);
      const page = await newestFirstPage("time", query, ({ older, ...window }) =>
        db.alert.findMany({ where: { AND: [older, visible] }, ...window }),
      );
      return { ...page, items: page.items.flatMap((row) => show(row, viewer) ?? []) };
    },

    async get(caller: Caller, id: string): Promise<Alert> {
      const row = idSchema.safeParse(id).success ? await db.alert.findUnique({ where: { id } }) : null;
      const alert = row && show(row, directory.viewer(toSubscriber(caller)));
      if (!alert) throw noSuchAlert();
      return alert;
    },
  };
}
