import { formatSize } from "@cartune/files/limits";
import { counted } from "@cartune/music/score/notation";
import type { ReactElement } from "react";
import { Icon } from "../controls/icon.tsx";
import type { ExportState } from "./use-export.ts";

interface ExportBarProps {
  state: ExportState;
  /** What is wrong with the settings. */
  problem: string | null;
  tickedCount: number;
  /** Whether there is more than the track on show to choose from. */
  hasOthers: boolean;
  onExportShown: () => void;
  onExportTicked: () => void;
  onCancel: () => void;
}

/** Starts an export, follows it, and says what came of it. */
export function ExportBar({
  state,
  problem,
  tickedCount,
  hasOthers,
  onExportShown,
  onExportTicked,
  onCancel,
}: ExportBarProps): ReactElement {
  const isRunning = state.status === "running";
  const failure = problem ?? (state.status === "failed" ? state.message : null);
  return (
    <footer className="export-bar">
      {state.status === "done" && state.warnings.length > 0 && (
        <ul className="export-warning" aria-label="Warnings">
          {state.warnings.map((warning, index) => (
            <li key={index}>{warning}</li>
          ))}
        </ul>
      )}
      <div className="export-status">
        {isRunning && <progress aria-label="Export" value={state.fraction || undefined} />}
        {isRunning && <span className="dim ellipsis">{state.title}</span>}
        {!isRunning && failure !== null && <p role="alert">{failure}</p>}
        <p role="status" className="dim ellipsis">
          {state.status === "done" &&
            failure === null &&
            `Exported ${state.name}, ${formatSize(state.bytes)}`}
        </p>
      </div>
      {hasOthers && !isRunning && (
        <button type="button" disabled={problem !== null} onClick={onExportShown}>
          Export this track
        </button>
      )}
      {/* One button for both, so that the keyboard's focus stays on it. */}
      <button
        type="button"
        className={isRunning ? undefined : "primary"}
        disabled={!isRunning && (problem !== null || tickedCount === 0)}
        onClick={isRunning ? onCancel : onExportTicked}
      >
        {!isRunning && <Icon name="download" />}
        {isRunning ? "Cancel" : `Export ${counted(tickedCount, "track")}`}
      </button>
    </footer>
  );
}
