"use client";

import dynamic from "next/dynamic";
import { useState } from "react";
import { LateLoading } from "../ui/late-loading";
import { useLive } from "./live-provider";

const Toasts = dynamic(() => import("../ui/toasts").then((module) => module.Toasts), { ssr: false });

/** Nothing that a visitor does raises a toast, so their page never loads them. They stay through a sign-out. */
export function MemberToasts() {
  const isMember = useLive(({ member }) => member !== null);
  const [needed, setNeeded] = useState(isMember);
  if (isMember && !needed) setNeeded(true);
  return (
    needed && (
      <LateLoading>
        <Toasts />
      </LateLoading>
    )
  );
}
