"use client";

import { toast } from "sonner";
import { api } from "@/lib/api-client";
import { useLive, useLivePage } from "../live/live-provider";
import { ConfirmButton, DialogButton } from "../ui/dialog";
import { Field, Form, type FormValues } from "../ui/form";
import { NewPasswordField } from "./account-fields";
import { signIn, signOut } from "./session";
import { SignInWall } from "./sign-in-wall";

function CurrentPasswordField() {
  return (
    <Field
      label="Current password"
      name="currentPassword"
      type="password"
      autoComplete="current-password"
      required
    />
  );
}

export function AccountSettings() {
  const live = useLivePage();
  const email = useLive(({ member }) => member?.email);
  if (!email) return <SignInWall reloads={false} />;

  async function changePassword(values: FormValues) {
    await api("PUT /me/password", values);
    await signIn(email, values.password);
    await live.signInChanged();
    toast.success("Your password is changed, and your other devices are signed out.");
  }

  /** Ends the sign-in on the server, and then clears its cookie here. */
  async function leave(route: string, farewell: string, body?: FormValues) {
    await api(route, body);
    await signOut();
    await live.signInChanged();
    toast.success(farewell);
  }

  return (
    <>
      <p className="hint wrap-anywhere">Signed in as {email}</p>
      <div className="grid grid-cols-1 gap-2">
        <DialogButton label="Change password" title="Change password" className="">
          {(close) => (
            <Form
              submit="Change password"
              working="Changing…"
              onSubmit={(values) => changePassword(values).then(close)}
              onCancel={close}
            >
              <CurrentPasswordField />
              <NewPasswordField label="New password" />
            </Form>
          )}
        </DialogButton>
        <ConfirmButton
          label="Sign out everywhere"
          title="Sign out everywhere?"
          className=""
          onConfirm={() => leave("DELETE /me/sign-ins", "You are signed out everywhere.")}
        >
          <p>Every device is signed out, this one too, and stops getting your notifications.</p>
        </ConfirmButton>
        <a href="/api/v1/me/data" download="my-data.json" className="button">
          Download my data
        </a>
        <DialogButton label="Delete my account" title="Delete your account?" className="mt-4 text-danger">
          {(close) => (
            <Form
              danger
              submit="Delete for good"
              working="Deleting…"
              onSubmit={(values) => leave("DELETE /me", "Your account is deleted.", values)}
              onCancel={close}
            >
              <p>Your subscriptions, inbox and devices go with it. This cannot be undone.</p>
              <CurrentPasswordField />
            </Form>
          )}
        </DialogButton>
      </div>
    </>
  );
}
