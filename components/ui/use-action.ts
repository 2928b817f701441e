import { useRef, useState } from "react";
import { isProblem, Problem } from "@/lib/problem";

/** Runs `work` one call at a time, and keeps whether it is under way and why it last failed. */
export function useAction<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>) {
  const [state, setState] = useState<{ pending: boolean; problem?: Problem }>({ pending: false });
  // A second click can land before React has drawn the first.
  const busy = useRef(false);

  async function run(...args: Args): Promise<void> {
    if (busy.current) return;
    busy.current = true;
    setState({ pending: true });
    try {
      await work(...args);
      setState({ pending: false });
    } catch (error) {
      setState({
        pending: false,
        problem: isProblem(error) ? error : new Problem("internal", String(error)),
      });
    } finally {
      busy.current = false;
    }
  }

  return { ...state, run };
}
