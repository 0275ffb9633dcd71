import { useState } from "react";
import type { MouseEvent, ReactElement } from "react";
import { TabList } from "../controls/tab-list.tsx";
import type { ViewProps } from "../shell/views.ts";
import type { ReadySoundtrack } from "../soundtrack/soundtrack-session.ts";
import { SoundtrackStatus } from "../soundtrack/soundtrack-status.tsx";
import { useSoundtrack } from "../soundtrack/use-soundtrack.ts";
import { useStore } from "../state/store.ts";
import { HexPane } from "./bytes/hex-pane.tsx";
import { Inspector } from "./inspector/inspector.tsx";
import { OrderList } from "./lists/order-list.tsx";
import { ScoreList } from "./lists/score-list.tsx";
import { TrackList } from "./lists/track-list.tsx";
import { PatternView } from "./pattern/pattern-view.tsx";
import { RollView } from "./roll/roll-view.tsx";
import { useTracker } from "./state/use-tracker.ts";
import { Overview } from "./transport/overview.tsx";
import { StatusLine } from "./transport/status-line.tsx";
import { TransportBar } from "./transport/transport-bar.tsx";
import "./tracker.css";

/** A narrow window shows one of these at a time. */
const PANES = [
  { id: "tracks", label: "Tracks" },
  { id: "notes", label: "Notes" },
  { id: "details", label: "Details" },
] as const;

export function TrackerView({ source, active }: ViewProps): ReactElement {
  const soundtrack = useSoundtrack(source, active);
  if (soundtrack.status !== "ready" || soundtrack.tracks.length === 0)
    return <SoundtrackStatus state={soundtrack} />;
  return <Workspace source={source} active={active} soundtrack={soundtrack} />;
}

/** A button that was clicked gives the focus back, so that Space plays and does not press it again. */
function releaseFocus({ target, detail }: MouseEvent): void {
  if (detail > 0 && target instanceof Element) target.closest("button")?.blur();
}

function Workspace({
  source,
  active,
  soundtrack,
}: ViewProps & { soundtrack: ReadySoundtrack }): ReactElement {
  const tracker = useTracker(source, soundtrack.tracks[0], active);
  const { track, pattern: current, failure } = useStore(tracker.state);
  const [pane, setPane] = useState<(typeof PANES)[number]["id"]>("notes");
  // The last pattern stays until the next is read, so that going through a list of effects does not flicker.
  const [pattern, setPattern] = useState(current);
  if (current !== null && current !== pattern) setPattern(current);
  const outdated = current === null;
  return (
    <div className="tracker" data-pane={pane} onClick={releaseFocus}>
      <TransportBar tracker={tracker} />
      <div className="tracker-side tracker-tracks">
        <TrackList tracker={tracker} soundtrack={soundtrack} />
        {pattern?.score && (
          <div className="tracker-side tracker-score" inert={outdated}>
            <ScoreList tracker={tracker} score={pattern.score} onOpen={() => setPane("details")} />
          </div>
        )}
      </div>
      {pattern && (
        <>
          <div className="tracker-notes" inert={outdated}>
            <Overview tracker={tracker} pattern={pattern} />
            <RollView tracker={tracker} pattern={pattern} />
            <PatternView tracker={tracker} pattern={pattern} />
          </div>
          <div className="tracker-side tracker-details" inert={outdated}>
            <OrderList tracker={tracker} pattern={pattern} />
            <Inspector tracker={tracker} pattern={pattern} />
            {pattern.score && <HexPane tracker={tracker} score={pattern.score} />}
          </div>
        </>
      )}
      {outdated && (
        <p
          className={`tracker-waiting empty-state${pattern ? " delayed" : ""}`}
          role={failure === null ? "status" : "alert"}
        >
          {failure ?? `Reading the notes of ${track.title}…`}
        </p>
      )}
      <StatusLine tracker={tracker} soundtrack={soundtrack} />
      <TabList label="Tracker panes" tabs={PANES} selected={pane} onSelect={setPane} />
    </div>
  );
}
