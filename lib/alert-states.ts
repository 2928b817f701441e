export const ALERT_STATES = ["pending", "scheduled", "sent", "retracted", "cancelled", "missed"] as const;

/** It has gone to readers, whether or not it was retracted afterwards. */
export const wentOut = (state: (typeof ALERT_STATES)[number]) => state === "sent" || state === "retracted";
