import { api } from "@/lib/api-client";
import { useLivePage } from "../live/live-provider";
import { Dialog } from "../ui/dialog";
import { Form, type FormValues } from "../ui/form";
import { NewAccountFields } from "./account-fields";
import { BackToSignIn } from "./back-to-sign-in";
import { signIn } from "./session";

export function SignUpDialog() {
  const live = useLivePage();

  async function submit(account: FormValues) {
    await api("POST /members", account);
    await signIn(account.email, account.password);
    await live.signInChanged();
    live.openDialog("subscriptions");
  }

  return (
    <Dialog title="Sign up" onClose={() => live.openDialog(null)}>
      <Form submit="Create account" working="Creating your account…" onSubmit={submit}>
        <NewAccountFields />
      </Form>
      <BackToSignIn question="Already a member?" />
    </Dialog>
  );
}
