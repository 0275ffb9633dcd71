import type { KeyboardEvent, ReactElement } from "react";
import { IconButton } from "../controls/icon-button.tsx";
import { Icon } from "../controls/icon.tsx";
import type { IconName } from "../controls/icon.tsx";
import { settings } from "../settings/settings.ts";
import { notifyError } from "../state/notices.ts";
import { useStore } from "../state/store.ts";
import { downloadGameFile } from "./game-file.ts";
import type { GameSession } from "./game-session.ts";
import { ACTION_LABELS, actionBit } from "./input/bindings.ts";
import type { Command } from "./input/bindings.ts";
import { toolbarActions } from "./input/game-input.ts";
import { keyLabels, keyLayout } from "./input/key-label.ts";
import { openPanel, PANELS } from "./panels/side-panel.tsx";
import { fullScreen, toggleFullScreen } from "./picture/full-screen.ts";
import { cropOf } from "./picture/picture-layout.ts";

function useShortcut(command: Command): string | undefined {
  return keyLabels(useStore(settings).keys[0][command], useStore(keyLayout)).at(0);
}

/** Acts for as long as a pointer, Space or Enter holds it down. */
function HoldButton({ command, icon }: { command: Command; icon: IconName }): ReactElement {
  const press = (): void => toolbarActions.set(actionBit(command));
  const release = (): void => toolbarActions.set(0);
  const pressByKey = ({ key }: KeyboardEvent): void => {
    if (key === " " || key === "Enter") press();
  };
  return (
    <IconButton
      icon={icon}
      label={`Hold to ${ACTION_LABELS[command].toLowerCase()}`}
      shortcut={useShortcut(command)}
      onPointerDown={press}
      onPointerUp={release}
      onPointerLeave={release}
      onKeyDown={pressByKey}
      onKeyUp={release}
      onBlur={release}
      onContextMenu={(event) => event.preventDefault()}
    />
  );
}

function FrameNumber({ session }: { session: GameSession }): string {
  return `Frame ${useStore(session.picture.shown)?.frame ?? 0}`;
}

function Speed({ session }: { session: GameSession }): string {
  const measured = useStore(session.measurements);
  return measured ? `${Math.round(measured.framesPerSecond)} fps` : "";
}

async function takeScreenshot(session: GameSession): Promise<void> {
  const frame = session.picture.shown.get()?.frame ?? 0;
  const png = await session.picture.toPng(cropOf(settings.get().overscan, session.cartridge.region));
  downloadGameFile(session.source, png, ` ${frame}.png`);
}

export function PlayToolbar({ session }: { session: GameSession }): ReactElement {
  const { paused } = useStore(session.status);
  const recording = useStore(session.recording.on);
  const panel = useStore(openPanel);
  return (
    <div className="toolbar play-toolbar" role="group" aria-label="Console">
      <IconButton
        icon={paused ? "play" : "pause"}
        label={paused ? "Resume" : "Pause"}
        shortcut={useShortcut("pause")}
        onClick={() => session.setPaused(!paused)}
      />
      <IconButton
        icon="step"
        label="Next frame"
        shortcut={useShortcut("step")}
        onClick={() => session.step()}
      />
      <HoldButton command="rewind" icon="rewind" />
      <HoldButton command="fastForward" icon="forward" />
      <span className="readout mono dim">
        {paused ? <FrameNumber session={session} /> : <Speed session={session} />}
      </span>
      {recording && <span className="recording-light">Recording</span>}
      <span className="spacer" />
      <IconButton
        icon="camera"
        label="Save a screenshot"
        onClick={() => void takeScreenshot(session).catch(notifyError)}
      />
      <IconButton
        icon="fullScreen"
        label="Full screen"
        aria-pressed={useStore(fullScreen)}
        onClick={toggleFullScreen}
      />
      <span className="divider" />
      {PANELS.map(({ id, label, icon }) => (
        <button
          key={id}
          type="button"
          className="quiet panel-button"
          aria-label={label}
          aria-expanded={id === panel}
          onClick={() => openPanel.set(id === panel ? null : id)}
        >
          <Icon name={icon} />
          <span>{label}</span>
        </button>
      ))}
    </div>
  );
}
