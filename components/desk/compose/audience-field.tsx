import { channelOfType, MEMBERS, VISITORS } from "@/lib/channels";
import type { Page } from "@/lib/schemas/fields";
import type { SubscriptionType } from "@/lib/schemas/subscriptions";
import { useResource } from "../../live/use-resource";
import { Choice } from "../../ui/form";
import { Loaded } from "../../ui/loaded";

export type Audience = { channel: string; label: string; staffOnly?: boolean };

const EVERYONE: Audience[] = [
  { channel: VISITORS, label: "Signed-out visitors" },
  { channel: MEMBERS, label: "All members" },
];

/** The audiences that an alert can have. The first two need no fetch, so sending never waits for the rest. */
export function useAudiences() {
  const types = useResource<Page<SubscriptionType>>("/subscription-types", "types");
  const ofTypes = (types.data?.items ?? []).map((type) => ({
    channel: channelOfType(type),
    label: type.type,
    staffOnly: type.staffOnly,
  }));
  const all: Audience[] = [...EVERYONE, ...ofTypes];
  return {
    types,
    all,
    labelOf: (channel: string) => all.find((each) => each.channel === channel)?.label ?? channel,
  };
}

export type Audiences = ReturnType<typeof useAudiences>;

type AudienceProps = { audiences: Audiences; channels: string[]; onChange(channels: string[]): void };

export function AudienceField({ audiences, channels, onChange }: AudienceProps) {
  // A type that was removed under the draft keeps its box, so that it can be unticked.
  const removed = channels
    .filter((channel) => audiences.types.data && !audiences.all.some((known) => known.channel === channel))
    .map((channel): Audience => ({ channel, label: `${channel} (removed)` }));
  const toggle = (channel: string, on: boolean) =>
    onChange(on ? [...channels, channel] : channels.filter((other) => other !== channel));

  return (
    <fieldset className="relative min-w-0">
      <legend className="flex min-h-8 items-center text-sm font-semibold">Audience</legend>
      <button
        type="button"
        className="button button-small absolute end-0 -top-8"
        onClick={() => onChange([...new Set([...channels, VISITORS, MEMBERS])])}
      >
        Everyone
      </button>
      <div className="grid grid-cols-2 gap-x-4 sm:grid-cols-3">
        {[...audiences.all, ...removed].map(({ channel, label, staffOnly }) => (
          <Choice
            key={channel}
            checked={channels.includes(channel)}
            onChange={({ target }) => toggle(channel, target.checked)}
          >
            {label} {staffOnly && <span className="badge text-soft">Staff only</span>}
          </Choice>
        ))}
      </div>
      <Loaded resource={audiences.types}>{() => null}</Loaded>
      <p role="status" className="text-sm font-semibold text-caution">
        {channels.join() === VISITORS &&
          "Signed-in members will not get this alert. Tick All members to include them."}
      </p>
    </fieldset>
  );
}
