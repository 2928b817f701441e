import { Outlets } from "@/components/desk/integrations/outlets";
import { TokenList } from "@/components/desk/integrations/token-list";

export const metadata = { title: "Connect" };

export default function ConnectPage() {
  return (
    <>
      <TokenList />
      <Outlets />
    </>
  );
}
