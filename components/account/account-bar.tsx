"use client";

import { InboxButton } from "../inbox/inbox-button";
import { useLive, useLivePage } from "../live/live-provider";
import { DialogIcon } from "./dialog-icon";
import { signOut } from "./session";

export function AccountBar() {
  const live = useLivePage();
  const member = useLive((state) => state.member);

  if (!member) {
    return (
      <nav aria-label="Account" className="flex items-center gap-1">
        <DialogIcon opens="bell" icon="bell" label="Notifications" />
        <button type="button" className="button button-quiet" onClick={() => live.openDialog("sign-in")}>
          Sign in
        </button>
        <button
          type="button"
          className="button button-small button-primary"
          onClick={() => live.openDialog("sign-up")}
        >
          Sign up
        </button>
      </nav>
    );
  }

  const leave = () =>
    signOut().then(
      () => live.signInChanged(),
      async (problem: Error) =>
        (await import("sonner")).toast.error(`You are still signed in. ${problem.message}`),
    );

  return (
    <nav aria-label="Account" className="-me-2.5 flex items-center">
      <a href="/account" className="hint me-2 hidden max-w-56 truncate hover:underline md:block">
        {member.name ?? member.email}
      </a>
      {member.role === "admin" && (
        <a href="/admin" className="button button-quiet">
          Desk
        </a>
      )}
      <InboxButton />
      <DialogIcon opens="subscriptions" icon="settings" label="Alert settings" />
      <button type="button" className="button button-quiet" onClick={leave}>
        Sign out
      </button>
    </nav>
  );
}
