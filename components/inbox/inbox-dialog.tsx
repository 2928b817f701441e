import { useEffect } from "react";
import { toast } from "sonner";
import { api } from "@/lib/api-client";
import type { InboxItem } from "@/lib/schemas/inbox";
import { useLivePage } from "../live/live-provider";
import { usePages } from "../live/use-resource";
import { AlertSummary } from "../paper/alert-summary";
import { Dialog } from "../ui/dialog";
import { List } from "../ui/loaded";

export function InboxDialog() {
  const live = useLivePage();
  const inbox = usePages<InboxItem>("/me/inbox", "inbox");
  useEffect(() => live.onEvent(inbox.reload), [live, inbox.reload]);
  const markAllRead = () => api("POST /me/inbox/read").catch((problem) => toast.error(problem.message));

  return (
    <Dialog title="Inbox" onClose={() => live.openDialog(null)}>
      <button type="button" className="button button-small mb-4" onClick={markAllRead}>
        Mark all as read
      </button>
      <List pages={inbox} empty="Nothing yet. Alerts for you collect here.">
        {(item) => (
          <AlertSummary
            alert={item}
            href={`/alerts/${item.id}`}
            flags={!item.read && <span className="badge text-focus">Unread</span>}
          />
        )}
      </List>
    </Dialog>
  );
}
