import { channelLabel } from "@cartune/music/pattern/channel-label";
import { describeNote, noteLabel, noteShapes } from "@cartune/music/pattern/note-words";
import type { Occurrence } from "@cartune/music/pattern/occurrences";
import type { Pattern } from "@cartune/music/pattern/pattern";
import { secondsOfRow } from "@cartune/music/pattern/row-time";
import { formatClock } from "@cartune/music/pattern/track-words";
import type { Note } from "@cartune/music/timeline/timeline";
import { useRef } from "react";
import type { ReactElement } from "react";
import { useStore } from "../../state/store.ts";
import { channelStyle } from "../channel-style.ts";
import type { Tracker } from "../state/tracker.ts";
import { CurvePlot } from "./curve-plot.tsx";
import { ElementDetails, Lineage } from "./element-details.tsx";
import "./inspector.css";

/** All that is known of the selection. */
export function Inspector({ tracker, pattern }: { tracker: Tracker; pattern: Pattern }): ReactElement {
  const { element, occurrence, byte } = useStore(tracker.state).selection;
  const body = useRef<HTMLDivElement>(null);
  const { score } = pattern;
  const note = occurrence?.entry.note ?? null;
  const open = (id: number): void => {
    tracker.select(id);
    // The control that was used may now be gone, and the focus would be lost with it.
    if (score?.elements[id].kind !== "field") body.current?.focus();
  };
  return (
    <section className="tracker-panel inspector" aria-label="Selection">
      <header>
        {score && element !== null ? (
          <Lineage score={score} id={element} onOpen={open} />
        ) : (
          <h2 className="section-title">Selection</h2>
        )}
      </header>
      <div ref={body} className="inspector-body" tabIndex={-1}>
        {occurrence && note && <NoteDetails pattern={pattern} occurrence={occurrence} note={note} />}
        {score && element !== null ? (
          <ElementDetails tracker={tracker} score={score} id={element} note={note} onOpen={open} />
        ) : (
          note === null && <p className="dim">{occurrence?.entry.text ?? hint(pattern, byte !== null)}</p>
        )}
      </div>
    </section>
  );
}

function hint({ score, channels }: Pattern, onByte: boolean): string {
  if (onByte) return "This byte is not part of any tune or effect.";
  if (channels.every(({ notes }) => notes.length === 0)) return "This track plays no notes.";
  if (score) return "Select a note, a command or a byte.";
  return "These notes are transcribed from what the track writes to the sound chips, so they have no stored bytes. Select one to see its volume and pitch.";
}

/** A curve's last value holds until the note ends. */
function overWholeNote(values: readonly number[], { frames }: Note): number[] {
  return Array.from({ length: frames }, (_, frame) => values[Math.min(frame, values.length - 1)]);
}

function NoteDetails({
  pattern,
  occurrence,
  note,
}: {
  pattern: Pattern;
  occurrence: Occurrence;
  note: Note;
}): ReactElement {
  const channel = pattern.channels[occurrence.channel];
  const time = formatClock(secondsOfRow(pattern.timeline, occurrence.row), 2);
  return (
    <div className="note-details" style={channelStyle(channel.name)}>
      <h3>
        <span className="mono">{noteLabel(note, channel)}</span> on {channelLabel(channel.name)}
        <span className="dim">
          {" "}
          · row {occurrence.row}, {time}
        </span>
      </h3>
      <p>{describeNote(note, channel)}</p>
      {pattern.timeline.source === "transcribed" &&
        noteShapes(note, channel).map(({ text }) => (
          <p key={text} className="dim">
            {text}
          </p>
        ))}
      <CurvePlot title="Volume" curve={{ quantity: "volume", values: overWholeNote(note.volume, note) }} />
      {note.pitch.some((bend) => bend !== note.pitch[0]) && (
        <CurvePlot
          title="Pitch, in semitones"
          curve={{ quantity: "bend", values: overWholeNote(note.pitch, note) }}
        />
      )}
    </div>
  );
}
