"use client";

import { toast } from "sonner";
import { api } from "@/lib/api-client";
import type { Page } from "@/lib/schemas/fields";
import type { Feed } from "@/lib/schemas/integrations";
import { LocalTime } from "../../live/local-time";
import { useResource } from "../../live/use-resource";
import { ConfirmButton, DialogButton } from "../../ui/dialog";
import { Field, Form } from "../../ui/form";
import { List, Row } from "../../ui/loaded";
import { Section } from "../../ui/sheet";
import { useAction } from "../../ui/use-action";

function FeedRow({ feed: { id, url, checkedAt, lastError } }: { feed: Feed }) {
  const check = useAction(() =>
    api(`POST /feeds/${id}/check`).catch((problem) => toast.error(problem.message)),
  );
  const actions = (
    <>
      <button type="button" className="button button-small" aria-disabled={check.pending} onClick={check.run}>
        {check.pending ? "Checking…" : "Check now"}
      </button>
      <ConfirmButton
        label="Remove"
        of={url}
        title="Remove this feed?"
        onConfirm={() => api(`DELETE /feeds/${id}`)}
      >
        <p>It is no longer checked. Its stories stay.</p>
      </ConfirmButton>
    </>
  );
  return (
    <Row actions={actions}>
      <p className="font-semibold wrap-anywhere">{url}</p>
      <p className="hint">
        {checkedAt ? (
          <>
            Checked <LocalTime time={checkedAt} />
          </>
        ) : (
          "Not checked yet"
        )}
      </p>
      {lastError && <p className="text-sm font-semibold text-danger wrap-anywhere">Failed: {lastError}</p>}
    </Row>
  );
}

export function FeedList() {
  const feeds = useResource<Page<Feed>>("/feeds", "desk");
  const add = (
    <DialogButton label="Add feed" title="New feed" className="">
      {(close) => (
        <Form
          submit="Add"
          working="Fetching…"
          onSubmit={(values) => api("POST /feeds", values).then(close)}
          onCancel={close}
        >
          <Field
            label="RSS or Atom address"
            name="url"
            type="url"
            hint="It is checked now, and then every five minutes."
          />
        </Form>
      )}
    </DialogButton>
  );
  return (
    <Section title="Feeds" action={add}>
      <List pages={feeds} empty="Add your CMS's feed, and its stories take the place of the samples.">
        {(feed) => <FeedRow feed={feed} />}
      </List>
    </Section>
  );
}
