import { AccountSettings } from "@/components/account/account-settings";
import { Sheet } from "@/components/ui/sheet";

export const metadata = { title: "Your account" };

export default function AccountPage() {
  return (
    <Sheet title={metadata.title}>
      <AccountSettings />
    </Sheet>
  );
}
