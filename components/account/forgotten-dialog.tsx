import { useState } from "react";
import { api } from "@/lib/api-client";
import { useLivePage } from "../live/live-provider";
import { useResource } from "../live/use-resource";
import { Dialog } from "../ui/dialog";
import { Form } from "../ui/form";
import { Loaded } from "../ui/loaded";
import { EmailField } from "./account-fields";
import { BackToSignIn } from "./back-to-sign-in";

function RequestForm() {
  const [asked, setAsked] = useState(false);
  if (asked)
    return (
      <p role="status">If that address has an account, a link is on its way. It works once, for an hour.</p>
    );
  return (
    <Form
      submit="Send me a link"
      working="Sending…"
      onSubmit={(values) => api("POST /password-resets", values).then(() => setAsked(true))}
    >
      <EmailField />
    </Form>
  );
}

export function ForgottenDialog() {
  const live = useLivePage();
  const resets = useResource<{ byMail: boolean }>("/password-resets");
  return (
    <Dialog title="Forgotten password" onClose={() => live.openDialog(null)}>
      <Loaded resource={resets}>
        {({ byMail }) =>
          byMail ? (
            <RequestForm />
          ) : (
            <p>This site sends no e-mail. Ask an admin, who can give you a link to set a new password.</p>
          )
        }
      </Loaded>
      <BackToSignIn question="Remembered it?" />
    </Dialog>
  );
}
