import { useEffect, useState } from "react";
import { useLive } from "../live/live-provider";
import { Choice, ErrorText } from "../ui/form";
import { useAction } from "../ui/use-action";
import { playChime } from "./chime";
import { soundChoice } from "./choices";
import { type PushState, pushState, turnPushOff, turnPushOn } from "./push";

const EXPLANATIONS: Record<PushState, string> = {
  on: "Notifications are on for this device.",
  off: "Get a notification even when this site is closed.",
  denied:
    "Notifications are blocked for this site. Allow them in your browser's site settings, then open this again.",
  "needs-home-screen":
    "On an iPhone or iPad, tap Share and Add to Home Screen, then open the site from there to turn on notifications.",
  "needs-https": "Notifications need this site to be served over https.",
  unsupported: "This browser cannot show notifications while the site is closed.",
};

/** Choices that take effect at once, for this browser alone. */
export function DeviceSettings() {
  const reader = useLive(({ member }) => member?.id ?? "visitor");
  const [state, setState] = useState<PushState>();
  const [sound, setSound] = useState(() => soundChoice.read() ?? false);
  useEffect(() => void pushState(reader).then(setState), [reader]);

  const toggle = useAction(async () => {
    await (state === "on" ? turnPushOff() : turnPushOn(reader));
    setState(await pushState(reader));
  });

  function chooseSound(on: boolean) {
    soundChoice.write(on);
    setSound(on);
    if (on) playChime();
  }

  return (
    <div className="grid grid-cols-1 justify-items-start gap-2">
      <p role="status" className="hint">
        {state && EXPLANATIONS[state]}
      </p>
      {(state === "on" || state === "off") && (
        <button type="button" className="button" aria-disabled={toggle.pending} onClick={toggle.run}>
          {toggle.pending ? "Working…" : state === "on" ? "Turn off notifications" : "Turn on notifications"}
        </button>
      )}
      {toggle.problem && <ErrorText>{toggle.problem.message}</ErrorText>}
      <Choice checked={sound} onChange={({ target }) => chooseSound(target.checked)}>
        Play a sound while the site is open
      </Choice>
    </div>
  );
}
