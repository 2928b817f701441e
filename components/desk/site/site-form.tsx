"use client";

import { toast } from "sonner";
import { api } from "@/lib/api-client";
import { useLive } from "../../live/live-provider";
import { Field, Form, type FormValues } from "../../ui/form";
import { Section } from "../../ui/sheet";

export function SiteForm() {
  const site = useLive((state) => state.site);

  async function save(values: FormValues) {
    await api("PATCH /site", values);
    toast.success("The site's settings are saved.");
  }

  return (
    <Section title="Site">
      <div className="max-w-md">
        <Form submit="Save" working="Saving…" onSubmit={save}>
          <Field
            label="Site name"
            name="name"
            dir="auto"
            defaultValue={site.name}
            hint="Shown in the masthead."
          />
          <Field
            label="Language"
            name="language"
            defaultValue={site.language}
            hint="A tag such as en or fr-CA. It chooses among the languages of an official warning."
          />
        </Form>
      </div>
    </Section>
  );
}
