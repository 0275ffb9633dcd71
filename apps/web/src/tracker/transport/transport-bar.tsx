import { formatClock, playingSeconds } from "@cartune/music/pattern/track-words";
import type { ReactElement } from "react";
import { IconButton } from "../../controls/icon-button.tsx";
import { useStore } from "../../state/store.ts";
import type { Tracker } from "../state/tracker.ts";
import { useAtPlayhead } from "../state/use-tracker.ts";
import "./transport.css";

const QUIETEST_DECIBELS = -60;

export function TransportBar({ tracker }: { tracker: Tracker }): ReactElement {
  const { transport } = tracker;
  const { track, pattern, follow } = useStore(tracker.state);
  const { sounding, loop } = useStore(transport.state);
  const playing = sounding === "track";
  return (
    <div className="toolbar transport-bar" role="group" aria-label="Transport">
      <IconButton icon="toStart" label="Go to the start" shortcut="Home" onClick={() => transport.seek(0)} />
      <IconButton
        className="primary icon-button"
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause" : "Play"}
        shortcut="Space"
        onClick={() => transport.toggle()}
      />
      <IconButton
        icon="loop"
        label="Loop"
        shortcut="L"
        aria-pressed={loop}
        onClick={() => transport.toggleLoop()}
      />
      <IconButton
        icon="follow"
        label="Follow the playhead"
        shortcut="F"
        aria-pressed={follow}
        onClick={() => tracker.setFollow(!follow)}
      />
      <span className="mono transport-clock">
        <Clock tracker={tracker} />
        {pattern && <span className="dim"> / {formatClock(playingSeconds(pattern.timeline.length), 1)}</span>}
      </span>
      <LevelMeter tracker={tracker} />
      <h2 className="ellipsis spacer">{track.title}</h2>
      <NoteSource tracker={tracker} />
    </div>
  );
}

function Clock({ tracker }: { tracker: Tracker }): ReactElement {
  return <span role="timer">{useAtPlayhead(tracker, (seconds) => formatClock(seconds, 1))}</span>;
}

function LevelMeter({ tracker }: { tracker: Tracker }): ReactElement {
  const decibels = useAtPlayhead(tracker, (_, level) =>
    Math.max(QUIETEST_DECIBELS, Math.round(20 * Math.log10(level))),
  );
  return (
    <span
      className="level-meter"
      role="meter"
      aria-label="Output level"
      title="Output level"
      aria-valuemin={QUIETEST_DECIBELS}
      aria-valuemax={0}
      aria-valuenow={decibels}
    >
      <span style={{ transform: `scaleX(${1 - decibels / QUIETEST_DECIBELS})` }} />
    </span>
  );
}

/** Says where the notes come from, and offers the other way where there are two. */
function NoteSource({ tracker }: { tracker: Tracker }): ReactElement {
  const { pattern, transcribe, track } = useStore(tracker.state);
  const decoded = pattern?.timeline.source === "decoded";
  const explanation = decoded
    ? "These notes are read from the data that the composer stored"
    : "These notes are worked out from what the track writes to the sound chips";
  return (
    <>
      {pattern && (
        <span className={decoded ? "tag" : "tag transcribed"} title={explanation}>
          {decoded ? "Decoded" : "Transcribed"}
        </span>
      )}
      {(decoded || transcribe || (pattern === null && track.origin === "driver")) && (
        <button
          type="button"
          className="quiet"
          aria-pressed={transcribe}
          title="Ignore the decoder, and work from the writes to the sound chips"
          onClick={() => tracker.toggleTranscribe()}
        >
          Transcribe
        </button>
      )}
    </>
  );
}
