"use client";

import { useRouter } from "next/navigation";
import { toast } from "sonner";
import { api } from "@/lib/api-client";
import type { Story } from "@/lib/schemas/stories";
import { LocalTime } from "../../live/local-time";
import { usePages } from "../../live/use-resource";
import { ConfirmButton, DialogButton } from "../../ui/dialog";
import { Field, Form, type FormValues, Labelled } from "../../ui/form";
import { List, Row } from "../../ui/loaded";
import { Section } from "../../ui/sheet";
import { hasDraft, keepDraft } from "../compose/use-draft";
import { ImportButton } from "./import-button";

function StoryForm({ story, close }: { story?: Story; close(): void }) {
  async function save(values: FormValues) {
    await api(story ? `PATCH /stories/${story.id}` : "POST /stories", values);
    toast.success("The story is saved.");
    close();
  }

  return (
    <Form submit="Save" working="Saving…" onSubmit={save} onCancel={close}>
      <Field label="Headline" name="title" dir="auto" defaultValue={story?.title} />
      <Field label="Link" name="url" type="url" defaultValue={story?.url} />
      <Labelled label="Summary (optional)" name="summary">
        {(control) => <textarea {...control} rows={4} dir="auto" defaultValue={story?.summary} />}
      </Labelled>
    </Form>
  );
}

function StoryActions({ story }: { story: Story }) {
  const router = useRouter();
  async function draftAlert() {
    keepDraft({ message: story.title, url: story.url });
    router.push("/admin");
  }

  return (
    <>
      {hasDraft() ? (
        <ConfirmButton label="Make alert" of={story.title} title="Replace your draft?" onConfirm={draftAlert}>
          <p>You have an unsent draft, and this story would take its place.</p>
        </ConfirmButton>
      ) : (
        <button
          type="button"
          className="button button-small"
          aria-label={`Make alert ${story.title}`}
          onClick={draftAlert}
        >
          Make alert
        </button>
      )}
      <DialogButton label="Edit" of={story.title} title="Edit story">
        {(close) => <StoryForm story={story} close={close} />}
      </DialogButton>
      <ConfirmButton
        label="Remove"
        of={story.title}
        title="Remove this story?"
        onConfirm={() => api(`DELETE /stories/${story.id}`)}
      >
        <p dir="auto">{story.title}</p>
      </ConfirmButton>
    </>
  );
}

export function StoryList() {
  const stories = usePages<Story>("/stories", "stories");
  const add = (
    <div className="flex gap-2">
      <ImportButton />
      <DialogButton label="Add story" title="New story" className="button-primary">
        {(close) => <StoryForm close={close} />}
      </DialogButton>
    </div>
  );

  return (
    <Section title="Stories" action={add}>
      <List pages={stories} empty="There are no stories. The newest one leads the front page.">
        {(story) => (
          <Row actions={<StoryActions story={story} />}>
            <p dir="auto" className="font-serif text-lg leading-snug">
              {story.title} {story.sample && <span className="badge text-soft">Sample</span>}
            </p>
            <p className="hint truncate">
              <LocalTime time={story.publishedAt} /> · {story.url}
            </p>
          </Row>
        )}
      </List>
    </Section>
  );
}
