"use client";

import { api } from "@/lib/api-client";
import { useLivePage } from "../live/live-provider";
import { Form, type FormValues } from "../ui/form";
import { NewPasswordField } from "./account-fields";
import { signIn } from "./session";

export function ResetForm({ token }: { token: string }) {
  const live = useLivePage();

  async function submit({ password }: FormValues) {
    const { email } = await api<{ email: string }>("PUT /password-resets", { token, password });
    await signIn(email, password);
    await live.signInChanged();
    window.location.replace("/");
  }

  return (
    <Form submit="Set password" working="Saving…" onSubmit={submit}>
      <NewPasswordField label="New password" />
    </Form>
  );
}
