import { hasExpired } from "@/lib/held-alerts";
import { useLive, useLivePage } from "../live/live-provider";
import { Banner } from "./banner";

export function TestBanner() {
  const { store } = useLivePage();
  const test = useLive(({ test, now }) => (test && !hasExpired(test, now) ? test : null));
  return test && <Banner isTest alert={test} onDismiss={() => store.setState({ test: null })} />;
}
