import { useEffect, useState } from "react";
import { localStore } from "@/lib/local-store";
import { type Draft, EMPTY_DRAFT } from "./draft";

/** The Idempotency-Key is kept with the draft and changes with it, so that a retry after a reload still sends once. */
type Kept = { draft: Draft; key: string };

/** For this tab alone: two tabs hold two drafts, and an unsent story does not linger on a shared computer. */
const stored = localStore<Kept>("stoppress:draft", "sessionStorage");

export function keepDraft(draft: Partial<Draft>): Kept {
  const kept = {
    draft: { ...EMPTY_DRAFT, ...draft },
    key: crypto.getRandomValues(new Uint32Array(4)).join("-"),
  };
  stored.write(kept);
  return kept;
}

export const hasDraft = () => Boolean(stored.read()?.draft.message.trim());

export function useDraft() {
  const [kept, setKept] = useState<Kept>();
  useEffect(() => setKept(stored.read()), []);
  const draft = { ...EMPTY_DRAFT, ...kept?.draft };
  return {
    draft,
    key: kept?.key ?? "",
    change: (changed: Partial<Draft>) => setKept(keepDraft({ ...draft, ...changed })),
  };
}
