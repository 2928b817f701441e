import { Composer } from "@/components/desk/compose/composer";

export const metadata = { title: "Desk" };

export default function DeskPage() {
  return <Composer />;
}
