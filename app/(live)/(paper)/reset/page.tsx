import { ResetForm } from "@/components/account/reset-form";
import { Sheet } from "@/components/ui/sheet";

export const metadata = { title: "Choose a new password" };

export default async function ResetPage({ searchParams }: { searchParams: Promise<{ token?: string }> }) {
  return (
    <Sheet title={metadata.title}>
      <p className="hint">This signs you out on every other device.</p>
      <ResetForm token={String((await searchParams).token ?? "")} />
    </Sheet>
  );
}
