import { localStore } from "@/lib/local-store";

/** What was chosen in this browser alone. */
export const soundChoice = localStore<boolean>("stoppress:sound");

/** Who turned push on here ("visitor", or a member's id), and for whom the server last had it. */
export const pushChoice = localStore<{ wantedBy: string[]; registeredFor?: string; registeredAt?: number }>(
  "stoppress:push",
);
