import { useEffect, useState } from "react";
import { api } from "@/lib/api-client";
import type { Problem } from "@/lib/problem";
import type { Changed } from "@/lib/protocol";
import type { Page } from "@/lib/schemas/fields";
import { useLive } from "./live-provider";

export type Resource<T> = { data: T | undefined; problem: Problem | undefined; reload(): void };

/** Reads an API path, and again after `changed` names it or the socket returns. Old data stays while new loads. */
export function useResource<T>(path: string, follows?: Changed, everyMs?: number): Resource<T> {
  const [state, setState] = useState<{ data?: T; problem?: Problem }>({});
  const [reloads, setReloads] = useState(0);
  const changes = useLive(({ changes }) => (changes.connection ?? 0) + ((follows && changes[follows]) || 0));

  // biome-ignore lint/correctness/useExhaustiveDependencies: the two counters exist to run this again
  useEffect(() => {
    let current = true;
    api<T>(`GET ${path}`).then(
      (data) => current && setState({ data }),
      (problem) => current && setState(({ data }) => ({ data, problem })),
    );
    return () => {
      current = false;
    };
  }, [path, changes, reloads]);

  // Timed from the last answer, so that a slow server is never asked twice at once.
  useEffect(() => {
    if (!everyMs || !(state.data || state.problem)) return;
    const timer = setTimeout(() => setReloads((count) => count + 1), everyMs);
    return () => clearTimeout(timer);
  }, [everyMs, state]);

  return { data: state.data, problem: state.problem, reload: () => setReloads((count) => count + 1) };
}

export type Pages<T> = Resource<Page<T>> & { older?: () => void; newer?: () => void };

/** A long list, a page at a time. A new `query` starts from the first page. */
export function usePages<T>(path: string, follows?: Changed, query: Record<string, string> = {}): Pages<T> {
  const search = String(new URLSearchParams({ limit: "20", ...query }));
  const [walked, setWalked] = useState({ search, trail: [] as string[] });
  const trail = walked.search === search ? walked.trail : [];
  const position = trail.at(-1);
  const resource = useResource<Page<T>>(`${path}?${search}${position ? `&next=${position}` : ""}`, follows);
  const next = resource.data?.next;
  return {
    ...resource,
    older: next ? () => next !== position && setWalked({ search, trail: [...trail, next] }) : undefined,
    newer: position ? () => setWalked({ search, trail: trail.slice(0, -1) }) : undefined,
  };
}
