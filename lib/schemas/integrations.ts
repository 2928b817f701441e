import { z } from "zod";
import { MEMBERS, VISITORS } from "../channels";
import { LIMITS } from "../limits";
import { alert } from "./alerts";
import { channels, text, webUrl } from "./fields";

export const token = z.object({
  id: z.string(),
  name: z.string(),
  owner: z.string().describe("The admin whom it acts for"),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable().describe("To the minute"),
});
export type Token = z.output<typeof token>;

export const newToken = z.object({ name: text(LIMITS.name) });
export const issuedToken = token.extend({ token: z.string().describe("Shown this once") });
export type IssuedToken = z.output<typeof issuedToken>;

export const feed = z.object({
  id: z.string(),
  url: z.string(),
  checkedAt: z.iso.datetime().nullable(),
  lastError: z.string().nullable(),
});
export type Feed = z.output<typeof feed>;

export const newFeed = z.object({ url: webUrl });

export const importResult = z.object({
  imported: z.int().describe("Stories added or brought up to date"),
  skipped: z.int().describe("Items with no usable link or text, repeats, and those past the limit"),
});
export type ImportResult = z.output<typeof importResult>;

// Strict, because a misspelt `channel` would otherwise send a warning to everyone.
export const capQuery = z.strictObject({
  channel: z.preprocess((value) => [value].flat(), channels).default([VISITORS, MEMBERS]),
});

export const capResult = z.object({
  outcome: z.enum(["published", "corrected", "retracted", "pending", "ignored"]),
  message: z.string().optional().describe("The text that was read, also when ignored"),
  reason: z.string().optional(),
  alert: alert.optional(),
});
export type CapResult = z.output<typeof capResult>;
