import { isScenePath } from "covey/tools";
import { Check, ChevronDown, Redo2, Save, Undo2 } from "lucide-react";
import { DropdownMenu, Menubar } from "radix-ui";
import { Fragment, type ReactNode, useMemo } from "react";
import { CommandButton } from "../commands/command-button.tsx";
import { describeMenus, runCommand } from "../commands/commands.ts";
import { shortcutLabel } from "../commands/shortcuts.ts";
import { baseName, folderOf } from "../files/paths.ts";
import { shell } from "../host/shell.ts";
import { openFile, useEditor } from "../store/index.ts";
import { Logo, useMenuChoice } from "../widgets/index.ts";

/** More scenes than this are better found in the Assets panel. */
const MAX_LISTED_SCENES = 200;

function MenuBar(): ReactNode {
  const menus = describeMenus(useEditor());
  const { choose, onCloseAutoFocus } = useMenuChoice();
  return (
    <Menubar.Root className="menu-bar" aria-label="Main menu">
      {menus.map(({ label, groups }) => (
        <Menubar.Menu key={label}>
          <Menubar.Trigger className="button button-ghost">{label}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" sideOffset={4} collisionPadding={8} onCloseAutoFocus={onCloseAutoFocus}>
              {groups.map((group, index) => (
                <Fragment key={index}>
                  {index > 0 && <Menubar.Separator className="menu-separator" />}
                  {group.map(({ id, label, enabled, shortcut }) => (
                    <Menubar.Item
                      key={id}
                      className="menu-item"
                      disabled={!enabled}
                      onSelect={() => choose(() => runCommand(id))}
                    >
                      {label}
                      {shortcut && (
                        <span className="menu-item-end" aria-hidden>
                          {shortcutLabel(shortcut)}
                        </span>
                      )}
                    </Menubar.Item>
                  ))}
                </Fragment>
              ))}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}

function SceneSwitcher(): ReactNode {
  const project = useEditor((state) => state.project);
  const paths = useEditor((state) => state.paths);
  const scenePath = useEditor((state) => state.scenePath);
  const unsaved = useEditor((state) => state.unsaved);
  const scenes = useMemo(
    () => [...new Set([...paths.filter(isScenePath).slice(0, MAX_LISTED_SCENES), ...unsaved.filter(isScenePath)])],
    [paths, unsaved],
  );
  const dot = (path: string | null): ReactNode =>
    path !== null && unsaved.includes(path) && <span className="unsaved-dot" role="img" aria-label="unsaved" />;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger
        className="button button-ghost scene-switcher"
        aria-label="Switch scene"
        disabled={scenes.length === 0}
      >
        <span className="truncate">{project?.name}</span>
        {scenePath !== null && (
          <>
            <span className="scene-switcher-slash">/</span>
            <span className="truncate scene-switcher-scene">{baseName(scenePath)}</span>
          </>
        )}
        {dot(scenePath)}
        {scenes.length > 0 && <ChevronDown />}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" sideOffset={4} collisionPadding={8}>
          {scenes.map((path) => (
            <DropdownMenu.Item key={path} className="menu-item" onSelect={() => void openFile(path)}>
              <Check visibility={path === scenePath ? "visible" : "hidden"} />
              {baseName(path)}
              {dot(path)}
              <span className="menu-item-end">{folderOf(path)}</span>
            </DropdownMenu.Item>
          ))}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** The menus, the scene's name, and the commands that are wanted most. */
export function TopBar(): ReactNode {
  return (
    <header className="top-bar">
      <div className="top-bar-side">
        <Logo size={20} />
        {!shell && <MenuBar />}
      </div>
      <SceneSwitcher />
      <div className="top-bar-side top-bar-end">
        <CommandButton id="undo" icon={Undo2} />
        <CommandButton id="redo" icon={Redo2} />
        <CommandButton id="save" icon={Save} />
      </div>
    </header>
  );
}
