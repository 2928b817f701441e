import { useState } from "react";
import { api } from "@/lib/api-client";
import { Copyable } from "../../ui/copyable";
import { Form } from "../../ui/form";

export function ResetLink({ id, email }: { id: string; email: string }) {
  const [link, setLink] = useState<{ url: string }>();
  if (link) return <Copyable label="link" text={link.url} />;
  return (
    <Form
      submit="Issue link"
      working="Issuing…"
      onSubmit={() => api<{ url: string }>(`POST /members/${id}/reset-link`).then(setLink)}
    >
      <p className="wrap-anywhere">
        Whoever has the link can set the password of <strong>{email}</strong>, once, within an hour. Be sure
        who is asking.
      </p>
    </Form>
  );
}
