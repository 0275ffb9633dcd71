import type { ElementId } from "@cartune/music/score/score";
import { noteName } from "@cartune/music/timeline/pitch";
import type { ReactElement } from "react";
import { Icon } from "../../controls/icon.tsx";
import { useStore } from "../../state/store.ts";
import type { Tracker } from "../state/tracker.ts";

/** C2 to C7, which a pulse channel can play in every region. */
const NOTES = Array.from({ length: 61 }, (_, index) => 36 + index);

/** Plays an envelope or an instrument on a chosen note. */
export function Audition({ tracker, id }: { tracker: Tracker; id: ElementId }): ReactElement {
  const { auditionNote } = useStore(tracker.state);
  return (
    <div className="audition">
      <button type="button" onClick={() => tracker.hear(id, auditionNote)}>
        <Icon name="sound" />
        Hear it
      </button>
      <span className="dim">on</span>
      <select
        aria-label="Note to hear it on"
        value={auditionNote}
        onChange={({ target }) => tracker.hear(id, Number(target.value))}
      >
        {NOTES.map((midi) => (
          <option key={midi} value={midi}>
            {noteName(midi)}
          </option>
        ))}
      </select>
    </div>
  );
}
