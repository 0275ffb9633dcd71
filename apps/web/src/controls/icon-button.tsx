import type { ComponentProps, ReactElement } from "react";
import { Icon } from "./icon.tsx";
import type { IconName } from "./icon.tsx";

interface IconButtonProps extends ComponentProps<"button"> {
  icon: IconName;
  label: string;
  /** The key that does the same, named in the tooltip. */
  shortcut?: string;
}

export function IconButton({ icon, label, shortcut, ...button }: IconButtonProps): ReactElement {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return (
    <button type="button" className="quiet icon-button" aria-label={label} title={title} {...button}>
      <Icon name={icon} />
    </button>
  );
}
