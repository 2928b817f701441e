import { z } from "zod";
import { ALERT_STATES } from "../alert-states";
import { ACTIONS, type Action } from "../audit";
import { alert, newAlert } from "./alerts";
import { searchQuery, word } from "./fields";

const wording = alert.pick({ message: true, color: true, severity: true, url: true, expiresAt: true });

const approval = z.object({
  id: z.string().describe("Send it as If-Match to approve exactly what you read"),
  authorId: z.string(),
  authorName: z.string(),
  correction: wording.partial().optional().describe("Absent when the alert itself is what waits"),
});
export type Approval = z.output<typeof approval>;

const reach = z.object({
  delivered: z.int(),
  seen: z.int(),
  clicked: z.int(),
  pushed: z.int().describe("Devices whose push service accepted it"),
  pushFailed: z.int().describe("Devices that were gone, or were given up on"),
});
export type Reach = z.output<typeof reach>;

/** An alert as admins see it: a retracted one keeps its text. */
export const deskAlert = alert.extend({
  authorName: z.string(),
  sendAt: z.iso.datetime().nullable(),
  namedMembers: z.int().describe("How many members `users` named, or 0"),
  approval: approval.nullable(),
  reach,
});
export type DeskAlert = z.output<typeof deskAlert>;

export const auditEntry = z.object({
  id: z.string(),
  at: z.iso.datetime(),
  actorName: z.string(),
  action: z.enum(Object.keys(ACTIONS) as Action[]),
  subject: z.string(),
  alertId: z.string().nullable(),
  version: wording.extend({ revision: z.int() }).nullable(),
});
export type AuditEntry = z.output<typeof auditEntry>;

export const alertFile = deskAlert.extend({
  revisions: z.array(auditEntry),
  timeline: z.array(reach).describe("Running totals for each 15 seconds of the first ten minutes"),
});
export type AlertFile = z.output<typeof alertFile>;

export const board = z.object({
  waiting: z.array(deskAlert),
  live: z.array(deskAlert),
  scheduled: z.array(deskAlert),
  connected: z.record(z.string(), z.int()).describe("Open sockets on each channel, over all nodes"),
});
export type Board = z.output<typeof board>;

export const archiveQuery = searchQuery.extend({ state: word(ALERT_STATES).optional() });
export type ArchiveQuery = z.output<typeof archiveQuery>;

export const preflightRequest = newAlert.pick({ message: true, channels: true }).strip();
export type PreflightRequest = z.output<typeof preflightRequest>;

export const preflight = z.object({
  connected: z.int().describe("Open sockets that would get it, each counted once"),
  subscribed: z.int().describe("Members who follow any of the channels"),
  similar: z.array(alert).describe("Alerts of the last hour, or still to go, with much the same text"),
  needsApproval: z.boolean(),
});
export type Preflight = z.output<typeof preflight>;
