/** What a reader's page reports of an alert, each at most once. */
export const STAGES = ["delivered", "seen", "clicked"] as const;
export type Stage = (typeof STAGES)[number];

/** Alert ids by stage. */
export type Receipts = Partial<Record<Stage, string[]>>;

/** The chart of an alert's first ten minutes. Whatever comes later falls in one step after these. */
export const REACH_STEPS = 40;
export const REACH_STEP_SECONDS = 15;
