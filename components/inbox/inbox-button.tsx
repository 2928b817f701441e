import { LIMITS } from "@/lib/limits";
import { useLive, useLivePage } from "../live/live-provider";
import type { LiveState } from "../live/store";
import { Icon } from "../ui/icon";

/** Counted here from the events that the page already gets, so that an alert does not make every member ask the server. */
function countUnread({ inbox, held }: LiveState): number {
  const unread = new Set(inbox?.unread);
  for (const { seq, alert } of Object.values(held)) {
    if (alert.state === "retracted") unread.delete(alert.id);
    else if (inbox && seq > inbox.asOf) unread.add(alert.id);
  }
  return unread.size;
}

export function InboxButton() {
  const live = useLivePage();
  const unread = useLive(countUnread);
  const count = unread < LIMITS.unreadCounted ? unread : `${LIMITS.unreadCounted - 1}+`;
  return (
    <button
      type="button"
      aria-label={`Inbox, ${count} unread`}
      title="Inbox"
      className="button button-quiet gap-1"
      onClick={() => live.openDialog("inbox")}
    >
      <Icon name="inbox" />
      {unread > 0 && (
        <span className="rounded-full bg-ink px-1.5 text-xs text-paper tabular-nums">{count}</span>
      )}
    </button>
  );
}
