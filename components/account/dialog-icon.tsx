import type { ComponentProps, ReactNode } from "react";
import { useLivePage } from "../live/live-provider";
import type { DialogName } from "../live/store";
import { Icon } from "../ui/icon";

type DialogIconProps = {
  opens: DialogName;
  icon: ComponentProps<typeof Icon>["name"];
  label: string;
  children?: ReactNode;
};

/** An icon in the masthead that opens one of the reader's dialogs. */
export function DialogIcon({ opens, icon, label, children }: DialogIconProps) {
  const live = useLivePage();
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className="button button-quiet gap-1"
      onClick={() => live.openDialog(opens)}
    >
      <Icon name={icon} />
      {children}
    </button>
  );
}
