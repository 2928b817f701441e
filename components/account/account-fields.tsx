import { LIMITS } from "@/lib/limits";
import { Field } from "../ui/form";

export function EmailField() {
  return <Field label="Email" name="email" type="email" autoComplete="username" required />;
}

export function NewPasswordField({ label = "Password" }: { label?: string }) {
  const hint = `At least ${LIMITS.passwordMin} characters.`;
  return (
    <Field label={label} name="password" type="password" autoComplete="new-password" hint={hint} required />
  );
}

export function NewAccountFields() {
  return (
    <>
      <EmailField />
      <NewPasswordField />
      <Field label="Name (optional)" name="name" autoComplete="name" />
    </>
  );
}
