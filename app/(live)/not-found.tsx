import { SignInWall } from "@/components/account/sign-in-wall";
import { Paper } from "@/components/paper/paper";
import { Sheet } from "@/components/ui/sheet";

export default function NotFound() {
  return (
    <Paper>
      <Sheet title="Nothing here">
        <p>This page does not exist, or it is for other readers.</p>
        <SignInWall />
      </Sheet>
    </Paper>
  );
}
