import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../store/editor-state.ts";
import { IconButton } from "../widgets/index.ts";
import { type CommandId, commandLabel, COMMANDS, isEnabled, runCommand } from "./commands.ts";
import { shortcutLabel } from "./shortcuts.ts";

/** A command as an icon button. */
export function CommandButton({ id, icon }: { readonly id: CommandId; readonly icon: LucideIcon }): ReactNode {
  const label = useEditor((state) => commandLabel(id, state));
  const enabled = useEditor((state) => isEnabled(id, state));
  const shortcut = COMMANDS[id].shortcuts?.[0];
  return (
    <IconButton
      icon={icon}
      label={label}
      shortcut={shortcut && shortcutLabel(shortcut)}
      disabled={!enabled}
      onClick={() => runCommand(id)}
    />
  );
}
