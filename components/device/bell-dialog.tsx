import { useLivePage } from "../live/live-provider";
import { Dialog } from "../ui/dialog";
import { DeviceSettings } from "./device-settings";

export function BellDialog() {
  const live = useLivePage();
  return (
    <Dialog title="Public alerts on this device" onClose={() => live.openDialog(null)}>
      <DeviceSettings />
    </Dialog>
  );
}
