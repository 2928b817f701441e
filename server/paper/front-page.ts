import { newestFirst } from "@/lib/held-alerts";
import type { FrontPage } from "@/lib/schemas/site";
import { visibleEvents } from "../alerts/visibility";
import type { SubscriptionsService } from "../channels/subscriptions";
import type { Core } from "../core";
import { lastOfEachAlert } from "../log/entries";
import { type Caller, presentMember, toSubscriber } from "../members/caller";
import type { Stories } from "../stories/stories";
import type { Profile } from "./profile";

const LATEST_ALERTS = 10;

type Parts = { profile: Profile; stories: Stories; subscriptions: SubscriptionsService };

/** A visitor's front page comes from memory alone, so it is served even while the database is away. */
export function createFrontPage({ tail, directory }: Core, { profile, stories, subscriptions }: Parts) {
  return async (caller: Caller): Promise<FrontPage> => {
    const channels = await subscriptions.followedChannels(caller);
    const viewer = await directory.viewer(toSubscriber(caller));

    // No await from here on: the events and the cursor must be of the same moment.
    const { recent } = tail;
    const now = Date.now();
    const followed = new Set(channels);
    const live = visibleEvents(recent.live(now), viewer, followed);
    const latest = visibleEvents(lastOfEachAlert(recent.events), viewer, followed)
      .sort(newestFirst)
      .slice(0, LATEST_ALERTS);
    return {
      site: profile.get(),
      stories: stories.onFrontPage(),
      member: caller && presentMember(caller),
      channels,
      events: [...new Map([...live, ...latest].map((event) => [event.seq, event])).values()],
      cursor: recent.head,
      now,
    };
  };
}
