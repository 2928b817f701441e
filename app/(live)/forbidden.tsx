import { SignInWall } from "@/components/account/sign-in-wall";
import { Paper } from "@/components/paper/paper";
import { Sheet } from "@/components/ui/sheet";

export default function Forbidden() {
  return (
    <Paper>
      <Sheet title="Admins only">
        <p>The desk is open to this site's admins.</p>
        <SignInWall />
      </Sheet>
    </Paper>
  );
}
