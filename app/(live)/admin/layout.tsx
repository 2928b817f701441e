import { forbidden } from "next/navigation";
import type { ReactNode } from "react";
import { DeskFrame } from "@/components/desk/desk-frame";
import { currentReader } from "../reader";

// The pages inside hold no data of their own: they fetch it from the API, which checks each call.
export default async function DeskLayout({ children }: { children: ReactNode }) {
  const { caller, databaseAway } = await currentReader();
  if (databaseAway) throw new Error("The desk cannot open while the database is away.");
  if (caller?.role !== "admin") forbidden();
  return <DeskFrame>{children}</DeskFrame>;
}
