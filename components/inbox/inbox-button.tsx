import { LIMITS } from "@/lib/limits";
import { DialogIcon } from "../account/dialog-icon";
import { useLive } from "../live/live-provider";
import type { LiveState } from "../live/store";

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
  const unread = useLive(countUnread);
  const count = unread < LIMITS.unreadCounted ? unread : `${LIMITS.unreadCounted - 1}+`;
  return (
    <DialogIcon opens="inbox" icon="inbox" label={`Inbox, ${count} unread`}>
      {unread > 0 && (
        <span className="rounded-full bg-ink px-1.5 text-xs text-paper tabular-nums">{count}</span>
      )}
    </DialogIcon>
  );
}
