import { z } from "zod";
import { LIMITS } from "../limits";
import { channelPart, id, text } from "./fields";

export const subscriptionType = z.object({
  id: z.string(),
  type: z.string(),
  channelName: z.string(),
  channelResource: z.string(),
  staffOnly: z.boolean(),
});
export type SubscriptionType = z.output<typeof subscriptionType>;

export const newSubscriptionType = z.strictObject({
  type: text(LIMITS.name),
  channelName: channelPart.optional().describe("Defaults to members"),
  channelResource: channelPart.optional().describe("Defaults to the name in lower case"),
  staffOnly: z.boolean().optional(),
});
export type NewSubscriptionType = z.output<typeof newSubscriptionType>;

export const subscriptionTypeChange = newSubscriptionType.partial();
export type SubscriptionTypeChange = z.output<typeof subscriptionTypeChange>;

export const subscriptions = z.object({
  typeIds: z.array(id).max(LIMITS.subscriptionTypes, `must list at most ${LIMITS.subscriptionTypes} types`),
});
export type Subscriptions = z.output<typeof subscriptions>;
