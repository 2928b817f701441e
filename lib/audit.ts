/** Everything that the audit log records, and how the desk words it. */
export const ACTIONS = {
  "alert.sent": "sent an alert",
  "alert.scheduled": "scheduled an alert",
  "alert.proposed": "asked for approval",
  "alert.approved": "approved",
  "alert.rejected": "turned down",
  "alert.edited": "edited an unsent alert",
  "alert.corrected": "corrected an alert",
  "alert.retracted": "retracted an alert",
  "alert.cancelled": "cancelled an alert",
  "alert.missed": "could not send in time",
  "alert.tested": "sent a test",
  "type.added": "added a subscription type",
  "type.changed": "changed a subscription type",
  "type.removed": "removed a subscription type",
  "story.added": "added a story",
  "story.changed": "edited a story",
  "story.removed": "removed a story",
  "site.changed": "changed the site's settings",
  "member.promoted": "made an admin of",
  "member.demoted": "took admin rights from",
  "member.suspended": "suspended",
  "member.restored": "lifted the suspension of",
  "member.reset": "issued a password link for",
  "member.deleted": "deleted the account of",
} as const;

export type Action = keyof typeof ACTIONS;
