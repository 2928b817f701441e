import { z } from "zod";
import { ALERT_STATES } from "../alert-states";
import { LIMITS } from "../limits";
import { SEVERITIES } from "../severity";
import { channels, color, id, instant, optionalWebUrl, text, word } from "./fields";

export const alert = z.object({
  id: z.string(),
  message: z.string().describe("Empty once retracted"),
  color: z.string().describe("#rrggbb"),
  severity: z.enum(SEVERITIES),
  time: z.iso.datetime(),
  expiresAt: z.iso.datetime(),
  url: z.string().nullable(),
  channels: z
    .array(z.object({ name: z.string(), resourceId: z.string().optional() }))
    .describe("Only those that this reader may read"),
  state: z.enum(ALERT_STATES),
  revision: z.int(),
  correctedAt: z.iso.datetime().optional().describe("Only once it has been corrected"),
  publisher: z.object({ id: z.string() }).optional().describe("Only with includePublisher"),
});
export type Alert = z.output<typeof alert>;

export const alertEvent = z.object({
  seq: z.int(),
  kind: z.enum(["published", "corrected", "retracted"]),
  alert,
});
export type AlertEvent = z.output<typeof alertEvent>;

// Strict, because a misspelt `users` would otherwise send a private alert to everyone.
export const newAlert = z.strictObject({
  message: text(LIMITS.message),
  channels: channels.min(1, "must list at least one channel"),
  color: color.optional(),
  severity: word(SEVERITIES).optional(),
  url: optionalWebUrl.optional(),
  expiresAt: instant.nullish(),
  sendAt: instant.nullish(),
  users: z
    .array(id)
    .min(1, "must list at least one member, or be left out")
    .max(LIMITS.alertUsers, `must list at most ${LIMITS.alertUsers} members`)
    .optional(),
  includePublisher: z.boolean().optional(),
});
export type NewAlert = z.output<typeof newAlert>;

export const alertChange = newAlert
  .pick({ message: true, color: true, severity: true, url: true, sendAt: true })
  .extend({ expiresAt: instant })
  .partial()
  .refine((change) => Object.keys(change).length > 0, "must change at least one field");
export type AlertChange = z.output<typeof alertChange>;

export const testAlert = newAlert.partial({ channels: true });
export type TestAlert = z.output<typeof testAlert>;

export const matchHeaders = z.object({
  "if-match": z
    .string()
    .transform((tag) => (tag.trim() === "*" ? undefined : tag.trim().replace(/^(W\/)?"|"$/g, "")))
    .optional()
    .describe("The version that you read; the reply is 412 if it is no longer current"),
});

export const publishHeaders = z.object({
  "idempotency-key": z
    .string()
    .min(1, "must not be empty")
    .max(LIMITS.idempotencyKey, `must be at most ${LIMITS.idempotencyKey} characters`)
    .optional()
    .describe("Repeating a request with the same key sends once"),
});
