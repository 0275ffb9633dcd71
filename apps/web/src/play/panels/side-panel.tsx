import { lazy, Suspense } from "react";
import type { ReactElement } from "react";
import { IconButton } from "../../controls/icon-button.tsx";
import { Store } from "../../state/store.ts";
import type { ConsoleFacts } from "../console/running-console.ts";
import type { GameSession } from "../game-session.ts";
import { ConsolePanel } from "./console-panel.tsx";
import { ControlsPanel } from "./controls-panel.tsx";
import { SavesPanel } from "./saves-panel.tsx";
import "./panels.css";

const SoundPanel = lazy(async () => ({ default: (await import("./sound-panel.tsx")).SoundPanel }));

export const PANELS = [
  { id: "sound", label: "Sound", icon: "wave", Content: SoundPanel },
  { id: "saves", label: "Saves", icon: "save", Content: SavesPanel },
  { id: "controls", label: "Controls", icon: "gamepad", Content: ControlsPanel },
  { id: "console", label: "Console", icon: "sliders", Content: ConsolePanel },
] as const;

type PanelId = (typeof PANELS)[number]["id"];

/** It stays open from one game, or one build, to the next. */
export const openPanel = new Store<PanelId | null>(null);

export interface PanelProps {
  session: GameSession;
  facts: ConsoleFacts;
}

export function SidePanel({ panel, ...props }: PanelProps & { panel: PanelId }): ReactElement {
  const { label, Content } = PANELS.find(({ id }) => id === panel) ?? PANELS[0];
  return (
    <aside className="side-panel" aria-label={label}>
      <header className="field">
        <h2>{label}</h2>
        <IconButton icon="close" label="Close the panel" onClick={() => openPanel.set(null)} />
      </header>
      <div key={panel} className="panel-content">
        <Suspense>
          <Content {...props} />
        </Suspense>
      </div>
    </aside>
  );
}
