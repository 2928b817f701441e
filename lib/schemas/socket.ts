import { z } from "zod";
import { channels } from "./fields";

export const unsubscribeRequest = z.object({ channels });

export const subscribeRequest = z.object({
  channels,
  after: z.int("must be a whole number").min(0, "must not be negative").nullish(),
});
