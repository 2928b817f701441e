"use client";

import type { Board as BoardData } from "@/lib/schemas/desk";
import { useResource } from "../../live/use-resource";
import { Items, Loaded } from "../../ui/loaded";
import { Section } from "../../ui/sheet";
import { useAudiences } from "../compose/audience-field";
import { Composer } from "../compose/composer";
import { AlertCard, WaitingCard } from "./alert-card";

const COUNTS_EVERY_MS = 2000;

/** The desk's main screen: the next alert beside those that are out. */
export function Board() {
  const audiences = useAudiences();
  const board = useResource<BoardData>("/desk/board", "desk", COUNTS_EVERY_MS);

  return (
    <div className="grid grid-cols-1 gap-10 lg:grid-cols-[minmax(0,7fr)_minmax(0,6fr)]">
      <a href="#out" className="button button-primary absolute z-10 not-focus:sr-only">
        Skip to the live alerts
      </a>
      <Composer audiences={audiences} />
      <div id="out" tabIndex={-1} className="grid min-w-0 grid-cols-1 content-start gap-8 outline-none">
        <Loaded resource={board}>
          {({ waiting, live, scheduled, connected }) => (
            <>
              {waiting.length > 0 && (
                <Section title="Waiting for approval">
                  <Items items={waiting}>
                    {(alert) => <WaitingCard alert={alert} audiences={audiences} />}
                  </Items>
                </Section>
              )}
              <Section title="Live now">
                <Items items={live} empty="No alert is live.">
                  {(alert) => <AlertCard alert={alert} audiences={audiences} />}
                </Items>
              </Section>
              {scheduled.length > 0 && (
                <Section title="Scheduled">
                  <Items items={scheduled}>
                    {(alert) => <AlertCard alert={alert} audiences={audiences} />}
                  </Items>
                </Section>
              )}
              <Section title="Connected readers">
                <dl className="grid grid-cols-2 gap-x-6 text-sm">
                  {audiences.all.map(({ channel, label }) => (
                    <div key={channel} className="flex justify-between gap-2 border-t py-1.5">
                      <dt className="min-w-0 text-soft">{label}</dt>
                      <dd className="font-semibold tabular-nums">
                        {(connected[channel] ?? 0).toLocaleString("en")}
                      </dd>
                    </div>
                  ))}
                </dl>
              </Section>
            </>
          )}
        </Loaded>
      </div>
    </div>
  );
}
