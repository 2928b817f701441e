import { AlertFile } from "@/components/desk/history/alert-file";

export const metadata = { title: "Alert" };

export default async function AlertFilePage({ params }: { params: Promise<{ id: string }> }) {
  return <AlertFile id={(await params).id} />;
}
