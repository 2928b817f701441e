"use client";

import { Copyable } from "../../ui/copyable";
import { Section } from "../../ui/sheet";
import { useHydrated } from "../../ui/use-hydrated";

export function Outlets() {
  const origin = useHydrated() ? window.location.origin : "";
  return (
    <>
      <Section title="The banner on another site">
        <p className="hint mb-3">
          Paste this into any page. It shows the alerts that go to signed-out visitors.
        </p>
        <Copyable label="snippet" text={`<script src="${origin}/embed.js" async></script>`} />
      </Section>
      <Section title="For other programs">
        <ul className="grid gap-2">
          <li>
            <a className="link" href="/feed.atom">
              Atom feed
            </a>{" "}
            of public alerts, each with its CAP 1.2 document
          </li>
          <li>
            <a className="link" href="/api/v1/openapi.json">
              OpenAPI document
            </a>{" "}
            of the HTTP API
          </li>
        </ul>
      </Section>
    </>
  );
}
