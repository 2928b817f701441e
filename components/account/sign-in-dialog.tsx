import { invalid } from "@/lib/problem";
import { useLivePage } from "../live/live-provider";
import { Dialog } from "../ui/dialog";
import { Field, Form, type FormValues } from "../ui/form";
import { EmailField } from "./account-fields";
import { signIn } from "./session";

export function SignInDialog() {
  const live = useLivePage();

  async function submit({ email, password }: FormValues) {
    if (!email?.trim()) throw invalid("email", "Enter your e-mail address.");
    if (!password) throw invalid("password", "Enter your password.");
    await signIn(email, password);
    await live.signInChanged();
    live.openDialog(null);
  }

  return (
    <Dialog title="Sign in" onClose={() => live.openDialog(null)}>
      <Form submit="Sign in" working="Signing in…" onSubmit={submit}>
        <EmailField />
        <Field label="Password" name="password" type="password" autoComplete="current-password" required />
      </Form>
      <p className="hint mt-5 border-t pt-4">
        <button type="button" className="link float-end" onClick={() => live.openDialog("forgotten")}>
          Forgot your password?
        </button>
        New here?{" "}
        <button type="button" className="link text-ink" onClick={() => live.openDialog("sign-up")}>
          Sign up
        </button>
      </p>
    </Dialog>
  );
}
