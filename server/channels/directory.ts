import { type ChannelKey, channelOfType, MEMBERS, toChannel, VISITORS } from "@/lib/channels";
import type { SubscriptionType } from "../db/generated/client";
import { PermissionsRouter, type Policy, type Subscriber } from "./permissions-router";

/** A subscriber, and which of the channels that can carry alerts they may read. */
export type Viewer = Subscriber & { readable: ReadonlySet<ChannelKey> };

export const VISITOR: Subscriber = { id: "visitor", type: "Visitor" };

const anyone: Policy = () => ({ read: true });
const members: Policy = ({ type }) => ({ read: type !== "Visitor" });
const admins: Policy = ({ type }) => ({ read: type === "Admin" });

/** The channels that exist and who may read them, as of the last change this node has heard of. */
export class ChannelDirectory {
  #types: SubscriptionType[] = [];
  #router = new PermissionsRouter();
  /** Equal sets are one object, which saves memory and lets the fan-out compare them by identity. */
  #readableSets = new Map<string, ReadonlySet<ChannelKey>>();

  /** `types` includes archived ones, whose policies still guard their history. */
  load(types: SubscriptionType[]): void {
    const router = new PermissionsRouter().default(anyone).add({ name: MEMBERS }, members);
    for (const type of types) router.add(toChannel(channelOfType(type)), type.staffOnly ? admins : members);
    this.#types = types;
    this.#router = router;
    this.#readableSets = new Map();
  }

  /** The types that have not been removed. */
  get types(): SubscriptionType[] {
    return this.#types.filter(({ archived }) => !archived);
  }

  async allowed(channels: Iterable<ChannelKey>, subscriber: Subscriber): Promise<ChannelKey[]> {
    const router = this.#router;
    const allowed = [];
    for (const channel of channels) {
      if ((await router.check(toChannel(channel), subscriber)).read) allowed.push(channel);
    }
    return allowed;
  }

  async viewer({ id, type }: Subscriber): Promise<Viewer> {
    const allowed = await this.allowed([VISITORS, MEMBERS, ...this.#types.map(channelOfType)], { id, type });
    const readable = this.#readableSets.get(allowed.join()) ?? new Set(allowed);
    this.#readableSets.set(allowed.join(), readable);
    return { id, type, readable };
  }

  async typesFor(subscriber: Subscriber): Promise<SubscriptionType[]> {
    const { readable } = await this.viewer(subscriber);
    return this.types.filter((type) => readable.has(channelOfType(type)));
  }
}
