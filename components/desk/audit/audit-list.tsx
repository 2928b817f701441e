"use client";

import { useState } from "react";
import { ACTIONS } from "@/lib/audit";
import type { AuditEntry } from "@/lib/schemas/desk";
import { LocalTime } from "../../live/local-time";
import { usePages } from "../../live/use-resource";
import { List } from "../../ui/loaded";
import { SearchField } from "../../ui/search-field";
import { Section } from "../../ui/sheet";

export function AuditList() {
  const [q, setQ] = useState("");
  const entries = usePages<AuditEntry>("/desk/audit", "desk", { q });
  return (
    <Section title="Audit log" action={<SearchField label="Search the log" onSearch={setQ} />}>
      <List pages={entries} empty="Nothing matches.">
        {({ at, actorName, action, subject, alertId }) => (
          <div className="grid grid-cols-1 gap-x-4 sm:grid-cols-[8rem_minmax(0,1fr)]">
            <p className="hint leading-6">
              <LocalTime time={at} />
            </p>
            <p className="wrap-anywhere">
              <bdi className="font-semibold">{actorName}</bdi> {ACTIONS[action]}{" "}
              <bdi className="font-serif text-soft">
                {alertId ? (
                  <a className="link" href={`/admin/history/${alertId}`}>
                    {subject}
                  </a>
                ) : (
                  subject
                )}
              </bdi>
            </p>
          </div>
        )}
      </List>
    </Section>
  );
}
