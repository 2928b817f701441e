import { HistoryList } from "@/components/desk/history/history-list";

export const metadata = { title: "History" };

export default function HistoryPage() {
  return <HistoryList />;
}
