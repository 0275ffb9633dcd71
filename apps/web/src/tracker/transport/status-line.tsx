import { REGION_NAMES } from "@cartune/core/timing";
import { describeLength, describeOrigin } from "@cartune/music/pattern/track-words";
import type { ReactElement } from "react";
import type { ReadySoundtrack } from "../../soundtrack/soundtrack-session.ts";
import { useStore } from "../../state/store.ts";
import type { Tracker } from "../state/tracker.ts";

/** How the track was found and how long it is, or what went wrong with it. */
export function StatusLine({
  tracker,
  soundtrack,
}: {
  tracker: Tracker;
  soundtrack: ReadySoundtrack;
}): ReactElement {
  const { track, pattern } = useStore(tracker.state);
  const { failure } = useStore(tracker.transport.state);
  const length = pattern?.timeline.length;
  const problem = failure ?? (length?.type === "unknown" ? length.problem : undefined);
  if (problem !== undefined)
    return (
      <p className="status-line damaged" role="alert">
        {problem}
      </p>
    );
  const facts = [
    `Track ${track.number}, ${describeOrigin(track.origin, soundtrack.driver)}`,
    length && describeLength(length),
    REGION_NAMES[track.region],
    track.artist ?? soundtrack.artist,
  ];
  return (
    <div className="status-line dim">
      <p className="spacer">{facts.filter(Boolean).join(" · ")}</p>
      <p className="status-keys">
        <kbd>Space</kbd> play <kbd>↑↓←→</kbd> move <kbd>1–9</kbd> mute <kbd>Shift 1–9</kbd> solo
      </p>
    </div>
  );
}
