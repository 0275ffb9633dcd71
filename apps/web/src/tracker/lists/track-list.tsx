import { counted } from "@cartune/music/score/notation";
import {
  describeLength,
  describeOrigin,
  formatClock,
  playingSeconds,
} from "@cartune/music/pattern/track-words";
import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { Track } from "@cartune/music/track/track";
import type { ReactElement } from "react";
import { Icon } from "../../controls/icon.tsx";
import type { ReadySoundtrack } from "../../soundtrack/soundtrack-session.ts";
import { useStore } from "../../state/store.ts";
import type { Tracker } from "../state/tracker.ts";
import { ListBox } from "./list-box.tsx";

export function TrackList({
  tracker,
  soundtrack,
}: {
  tracker: Tracker;
  soundtrack: ReadySoundtrack;
}): ReactElement {
  const { tracks, lengths, driver } = soundtrack;
  const chosen = useStore(tracker.state).track.number;
  const tunes = tracks.filter(({ kind }) => kind === "music").length;
  const effects = tracks.length - tunes;
  const describe = ({ number, title, origin }: Track): string => {
    const length = lengths.get(number);
    return `${title}: ${describeOrigin(origin, driver)}${length ? `; ${describeLength(length)}` : ""}`;
  };
  return (
    <section className="tracker-panel track-list">
      <header>
        <h2 className="section-title">Tracks</h2>
        <span className="dim">
          {counted(tunes, "tune")}
          {effects > 0 && `, ${counted(effects, "effect")}`}
        </span>
      </header>
      <ListBox
        label="Tracks"
        items={tracks}
        selected={tracks.findIndex(({ number }) => number === chosen)}
        onChoose={(track) => tracker.choose(track)}
        describe={describe}
      >
        {({ number, title, kind, origin }) => (
          <>
            <span className="mono dim track-number">{number}</span>
            <span className={`ellipsis spacer track-${kind}`}>{title}</span>
            {origin !== "driver" && origin !== "nsf" && <span className="tag">{origin}</span>}
            <span className="track-length">
              <Length length={lengths.get(number)} />
            </span>
          </>
        )}
      </ListBox>
    </section>
  );
}

function Length({ length }: { length: TrackLength | undefined }): ReactElement {
  if (length === undefined) return <span className="mono dim">…</span>;
  if (length.type === "unknown" && length.problem !== undefined)
    return <span className="damaged">fails</span>;
  const seconds = playingSeconds(length);
  if (seconds === 0) return <span className="dim">silent</span>;
  return (
    <>
      {length.type === "loops" && <Icon name="loop" />}
      <span className="mono dim">
        {length.type === "unknown" && ">"}
        {seconds < 9.95 ? `${seconds.toFixed(1)}s` : formatClock(seconds)}
      </span>
    </>
  );
}
