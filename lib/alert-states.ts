export const ALERT_STATES = ["pending", "scheduled", "sent", "retracted", "cancelled", "missed"] as const;
