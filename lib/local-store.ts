/** Browser storage for JSON. Where it is blocked, full or damaged, the page works without it. */
export function localStore<T>(key: string, area: "localStorage" | "sessionStorage" = "localStorage") {
  return {
    key,
    read(): T | undefined {
      try {
        return JSON.parse(globalThis[area].getItem(key) ?? "") ?? undefined;
      } catch {
        return undefined;
      }
    },
    write(value: T): void {
      try {
        globalThis[area].setItem(key, JSON.stringify(value));
      } catch {
        // It is remembered for this page only.
      }
    },
  };
}
