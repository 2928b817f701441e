"use client";

import { useState } from "react";
import { api } from "@/lib/api-client";
import type { Person, PersonChange } from "@/lib/schemas/members";
import { usePages } from "../../live/use-resource";
import { ConfirmButton, DialogButton } from "../../ui/dialog";
import { List, Row } from "../../ui/loaded";
import { SearchField } from "../../ui/search-field";
import { Section } from "../../ui/sheet";
import { ResetLink } from "./reset-link";

function PersonActions({ person: { id, email, role, suspended } }: { person: Person }) {
  const action = (label: string, effect: string, change?: PersonChange) => (
    <ConfirmButton
      label={label}
      of={email}
      title={`${label} this member?`}
      onConfirm={() => api(`${change ? "PATCH" : "DELETE"} /members/${id}`, change)}
    >
      <p className="wrap-anywhere">
        <strong>{email}</strong> {effect}
      </p>
    </ConfirmButton>
  );
  return (
    <>
      {role === "admin"
        ? action("Demote", "loses the desk and staff-only alerts at once.", { role: "member" })
        : action("Promote", "becomes an admin, who can send alerts and manage people.", { role: "admin" })}
      {suspended
        ? action("Restore", "can sign in again.", { suspended: false })
        : action("Suspend", "is signed out everywhere, and cannot sign in until restored.", {
            suspended: true,
          })}
      <DialogButton label="Password link" of={email} title="Password link">
        {() => <ResetLink id={id} email={email} />}
      </DialogButton>
      {action("Delete", "loses their account and subscriptions. This cannot be undone.")}
    </>
  );
}

export function PeopleList() {
  const [q, setQ] = useState("");
  const people = usePages<Person>("/members", "desk", { q });
  return (
    <Section title="People" action={<SearchField label="Search name or e-mail" onSearch={setQ} />}>
      <List pages={people} empty="Nobody matches.">
        {(person) => (
          <Row actions={<PersonActions person={person} />}>
            <p className="font-semibold wrap-anywhere">
              {person.email} {person.role === "admin" && <span className="badge text-soft">Admin</span>}{" "}
              {person.suspended && <span className="badge text-danger">Suspended</span>}
            </p>
            <p className="hint">
              {person.name && <bdi>{person.name} · </bdi>}Joined{" "}
              {new Date(person.createdAt).toLocaleDateString(undefined, { dateStyle: "medium" })}
            </p>
          </Row>
        )}
      </List>
    </Section>
  );
}
