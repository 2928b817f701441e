import { useEffect, useState } from "react";
import { toast } from "sonner";
import { api } from "@/lib/api-client";
import type { Alert } from "@/lib/schemas/alerts";
import type { Preflight } from "@/lib/schemas/desk";
import { plural } from "@/lib/text";
import { formatZoned } from "@/lib/time";
import { Banner } from "../../banner/banner";
import { useLive } from "../../live/live-provider";
import { LocalTime } from "../../live/local-time";
import { Dialog } from "../../ui/dialog";
import { Facts } from "../../ui/facts";
import { Form } from "../../ui/form";
import type { Audiences } from "./audience-field";
import { type Draft, previewOf, toRequest } from "./draft";

type ConfirmProps = {
  draft: Draft;
  idempotencyKey: string;
  audiences: Audiences;
  onSent(): void;
  onClose(): void;
};

const OUTCOMES: Partial<Record<Alert["state"], string>> = {
  sent: "Alert sent.",
  scheduled: "Alert scheduled.",
  pending: "Alert is waiting for another admin's approval.",
};

function Repeats({ alerts }: { alerts: Alert[] }) {
  return (
    <div role="alert" className="border-s-4 border-caution bg-wash p-3 text-sm empty:hidden">
      {alerts.map(({ id, state, time, message }) => (
        <p key={id} className="line-clamp-2">
          <strong>
            Much the same text {state === "sent" ? "went out at" : `is ${state} for`}{" "}
            <LocalTime time={time} />:
          </strong>{" "}
          <bdi>{message}</bdi>
        </p>
      ))}
    </div>
  );
}

export function ConfirmSend({ draft, idempotencyKey, audiences, onSent, onClose }: ConfirmProps) {
  const now = useLive((state) => state.now);
  const { message, channels } = draft;
  const request = toRequest(draft);
  // Null if it failed. Sending never waits for it.
  const [preflight, setPreflight] = useState<Preflight | null>();
  useEffect(() => {
    api<Preflight>("POST /desk/preflight", { message, channels }).then(setPreflight, () =>
      setPreflight(null),
    );
  }, [message, channels]);

  async function send() {
    const { state } = await api<Alert>("POST /alerts", request, { "Idempotency-Key": idempotencyKey }).catch(
      (problem) => {
        toast.error("Sending was not confirmed. Your draft is kept, and trying again cannot send it twice.");
        throw problem;
      },
    );
    toast.success(OUTCOMES[state] ?? `This alert was already sent, and is now ${state}.`);
    onClose();
    onSent();
  }

  const readers =
    preflight &&
    `${preflight.connected.toLocaleString("en")} connected now, ${plural(preflight.subscribed, "member")} subscribed`;
  const submit = preflight?.needsApproval ? "Ask for approval" : request.sendAt ? "Schedule" : "Send now";
  return (
    <Dialog wide title="Send this live alert?" onClose={onClose}>
      <Form danger submit={submit} working="Sending…" onSubmit={send} onCancel={onClose}>
        <Banner alert={previewOf(draft, request.sendAt ? Date.parse(request.sendAt) : now)} />
        <Facts
          facts={{
            To: channels.map(audiences.labelOf).join(", "),
            Readers: readers ?? (preflight === null ? "Could not be counted" : "Counting…"),
            When: request.sendAt ? formatZoned(request.sendAt) : "At once",
            Expires: request.expiresAt ? formatZoned(request.expiresAt) : "An hour after it is sent",
            Link: request.url.trim(),
          }}
        />
        <Repeats alerts={preflight?.similar ?? []} />
      </Form>
    </Dialog>
  );
}
