"use client";

import { useState } from "react";
import { api } from "@/lib/api-client";
import type { Page } from "@/lib/schemas/fields";
import type { IssuedToken, Token } from "@/lib/schemas/integrations";
import { LocalTime } from "../../live/local-time";
import { useResource } from "../../live/use-resource";
import { Copyable } from "../../ui/copyable";
import { ConfirmButton, DialogButton } from "../../ui/dialog";
import { Field, Form } from "../../ui/form";
import { List, Row } from "../../ui/loaded";
import { Section } from "../../ui/sheet";

function NewToken() {
  const [issued, setIssued] = useState<IssuedToken>();
  if (issued) {
    return (
      <>
        <p className="mb-3">Copy it now. It is never shown again.</p>
        <Copyable label="token" text={issued.token} />
      </>
    );
  }
  return (
    <Form
      submit="Create"
      working="Creating…"
      onSubmit={(values) => api<IssuedToken>("POST /tokens", values).then(setIssued)}
    >
      <Field label="Name" name="name" hint="What will use it. It works for as long as you are an admin." />
    </Form>
  );
}

export function TokenList() {
  const tokens = useResource<Page<Token>>("/tokens", "desk");
  const add = (
    <DialogButton label="Create token" title="New API token" className="button-primary">
      {() => <NewToken />}
    </DialogButton>
  );
  const revoke = ({ id, name }: Token) => (
    <ConfirmButton
      label="Revoke"
      of={name}
      title={`Revoke ${name}?`}
      onConfirm={() => api(`DELETE /tokens/${id}`)}
    >
      <p>Whatever uses it is refused from now on.</p>
    </ConfirmButton>
  );

  return (
    <Section title="API tokens" action={add}>
      <List
        pages={tokens}
        empty="A token lets a program send alerts and stories. It cannot manage people or tokens."
      >
        {(token) => (
          <Row actions={revoke(token)}>
            <p className="font-semibold">{token.name}</p>
            <p className="hint wrap-anywhere">
              {token.owner} ·{" "}
              {token.lastUsedAt ? (
                <>
                  Last used <LocalTime time={token.lastUsedAt} />
                </>
              ) : (
                "Never used"
              )}
            </p>
          </Row>
        )}
      </List>
    </Section>
  );
}
