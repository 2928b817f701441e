import { PeopleList } from "@/components/desk/people/people-list";

export const metadata = { title: "People" };

export default function PeoplePage() {
  return <PeopleList />;
}
