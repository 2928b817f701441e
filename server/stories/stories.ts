import type { Action } from "@/lib/audit";
import { Problem } from "@/lib/problem";
import type { PageQuery } from "@/lib/schemas/fields";
import type { NewStory, Story } from "@/lib/schemas/stories";
import type { Core } from "../core";
import type { Tx } from "../db/client";
import type { Story as StoryRow } from "../db/generated/client";
import { mapPage, newestFirstPage } from "../db/paging";
import { type Caller, requireAdmin } from "../members/caller";

const ON_FRONT_PAGE = 13;

const present = ({ id, title, url, summary, publishedAt, sample }: StoryRow): Story => ({
  id,
  title,
  url,
  summary,
  publishedAt: publishedAt.toISOString(),
  sample,
});

async function requireStory(tx: Tx, id: string): Promise<void> {
  if (!(await tx.story.findUnique({ where: { id } })))
    throw new Problem("not_found", "There is no such story.");
}

export function createStories({ db, commit, tail }: Core) {
  async function list(query: PageQuery) {
    const page = await newestFirstPage("publishedAt", query, ({ older, ...window }) =>
      db.story.findMany({ where: older, ...window }),
    );
    return mapPage(page, present);
  }

  let newest: Story[] = [];
  tail.reloadOn("stories", async () => {
    newest = (await list({ limit: ON_FRONT_PAGE })).items;
  });

  function change(caller: Caller, action: Action, work: (tx: Tx) => Promise<StoryRow>): Promise<Story> {
    const admin = requireAdmin(caller);
    return commit(async (tx, outbox) => {
      const story = await work(tx);
      outbox.notice({ what: "stories" });
      outbox.audit(admin, action, { subject: story.title });
      return present(story);
    });
  }

  return {
    list,
    onFrontPage: () => newest,

    create: (caller: Caller, data: NewStory) =>
      change(caller, "story.added", (tx) => tx.story.create({ data })),

    update: (caller: Caller, id: string, data: Partial<NewStory>) =>
      change(caller, "story.changed", async (tx) => {
        await requireStory(tx, id);
        return tx.story.update({ where: { id }, data: { ...data, sample: false } });
      }),

    async remove(caller: Caller, id: string) {
      await change(caller, "story.removed", async (tx) => {
        await requireStory(tx, id);
        return tx.story.delete({ where: { id } });
      });
    },
  };
}

export type Stories = ReturnType<typeof createStories>;
