/** In a browser, calls `wake` whenever the page may have been cut off without knowing. Returns its remover. */
export function onWake(wake: () => void): () => void {
  const removal = new AbortController();
  const whenVisible = () => document.visibilityState === "visible" && wake();
  globalThis.addEventListener?.("online", wake, removal);
  globalThis.document?.addEventListener("visibilitychange", whenVisible, removal);
  return () => removal.abort();
}
