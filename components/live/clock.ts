import { msUntilChange } from "@/lib/held-alerts";
import type { LiveStore } from "./store";

/** Moves the store's `now` on whenever an alert arrives or expires. */
export function startClock(store: LiveStore) {
  let offset = store.getState().now - Date.now();
  let timer: ReturnType<typeof setTimeout>;

  function tick() {
    const now = Date.now() + offset;
    store.setState({ now });
    clearTimeout(timer);
    timer = setTimeout(tick, msUntilChange(store.getState().held, now));
  }

  const unsubscribe = store.subscribe((state, before) => state.held !== before.held && tick());
  tick();

  return {
    set(serverTime: number) {
      offset = serverTime - Date.now();
      tick();
    },
    stop() {
      unsubscribe();
      clearTimeout(timer);
    },
  };
}
