import { TypeList } from "@/components/desk/types/type-list";

export const metadata = { title: "Subscription types" };

export default function TypesPage() {
  return <TypeList />;
}
