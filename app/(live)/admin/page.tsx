import { Board } from "@/components/desk/alerts/board";

export const metadata = { title: "Desk" };

export default function DeskPage() {
  return <Board />;
}
