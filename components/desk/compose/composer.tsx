"use client";

import { useRef, useState } from "react";
import { toast } from "sonner";
import { api } from "@/lib/api-client";
import { Banner } from "../../banner/banner";
import { useLive } from "../../live/live-provider";
import { ErrorText } from "../../ui/form";
import { Section } from "../../ui/sheet";
import { useAction } from "../../ui/use-action";
import { AudienceField, useAudiences } from "./audience-field";
import { type Draft, EMPTY_DRAFT, nextStep, previewOf, toRequest, wordingErrors } from "./draft";
import { LinkField, LookFields, MessageField, TimeField } from "./wording-fields";

export function Composer() {
  const now = useLive((state) => state.now);
  const audiences = useAudiences();
  const [draft, setDraft] = useState(EMPTY_DRAFT);
  const key = useRef("");
  const change = (changed: Partial<Draft>) => {
    key.current = "";
    setDraft({ ...draft, ...changed });
  };
  const errors = wordingErrors(draft, now);
  const fields = { wording: draft, errors, onChange: change };

  const send = useAction(async () => {
    key.current ||= crypto.getRandomValues(new Uint32Array(4)).join("-");
    await api("POST /alerts", toRequest(draft), { "Idempotency-Key": key.current }).catch((problem) => {
      toast.error("The alert was not sent. Your draft is kept.");
      throw problem;
    });
    change(EMPTY_DRAFT);
    toast.success("Alert sent.");
  });

  return (
    <Section title="New alert">
      <div className="grid max-w-2xl grid-cols-1 gap-4">
        <Banner alert={previewOf(draft, now)} />
        <MessageField {...fields} />
        <LookFields {...fields} />
        <AudienceField
          audiences={audiences}
          channels={draft.channels}
          onChange={(channels) => change({ channels })}
        />
        <LinkField {...fields} />
        <TimeField
          label="Expires (optional)"
          name="expiresAt"
          hint="An hour after sending if left empty."
          value={draft.expiresAt}
          error={errors.expiresAt}
          onChange={(expiresAt) => change({ expiresAt })}
        />
        {send.problem && <ErrorText>{send.problem.message}</ErrorText>}
        <button
          type="button"
          className="button button-danger"
          disabled={send.pending || Boolean(nextStep(draft)) || Object.keys(errors).length > 0}
          onClick={send.run}
        >
          {send.pending ? "Sending…" : "Send"}
        </button>
      </div>
    </Section>
  );
}
