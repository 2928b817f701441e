import type { ReactNode } from "react";
import { Paper } from "@/components/paper/paper";

export default function PaperLayout({ children }: { children: ReactNode }) {
  return <Paper>{children}</Paper>;
}
