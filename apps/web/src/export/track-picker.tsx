import type { ExportSettings } from "@cartune/export/settings";
import { formatClock } from "@cartune/music/pattern/track-words";
import type { Track } from "@cartune/music/track/track";
import type { ReactElement } from "react";
import type { ReadySoundtrack } from "../soundtrack/soundtrack-session.ts";
import { planTrack } from "./track-plans.ts";
import type { TrackPlan } from "./track-plans.ts";

const GROUPS = [
  { kind: "music", label: "Music" },
  { kind: "effect", label: "Effects" },
];

interface TrackPickerProps {
  soundtrack: ReadySoundtrack;
  settings: ExportSettings;
  /** The track in the preview. */
  shown: number;
  ticked: ReadonlySet<number>;
  onShow: (number: number) => void;
  onTick: (tracks: readonly Track[], isTicked: boolean) => void;
}

/** The tracks, with a tick for those to export and the length that each file will have. */
export function TrackPicker({
  soundtrack,
  settings,
  shown,
  ticked,
  onShow,
  onTick,
}: TrackPickerProps): ReactElement {
  const groups = GROUPS.map(({ kind, label }) => ({
    label,
    tracks: soundtrack.tracks.filter((track) => track.kind === kind),
  }));
  return (
    <section className="export-tracks" aria-label="Tracks">
      {groups
        .filter(({ tracks }) => tracks.length > 0)
        .map(({ label, tracks }) => (
          <div key={label}>
            <label className="export-group section-title">
              <TickBox label={`All ${label.toLowerCase()}`} tracks={tracks} ticked={ticked} onTick={onTick} />
              {label}
            </label>
            <ul>
              {tracks.map((track) => (
                <li key={track.number}>
                  <label>
                    <TickBox
                      label={`Include ${track.title}`}
                      tracks={[track]}
                      ticked={ticked}
                      onTick={onTick}
                    />
                  </label>
                  <button
                    type="button"
                    className="quiet"
                    aria-pressed={track.number === shown}
                    onClick={() => onShow(track.number)}
                  >
                    <span className="mono dim">{track.number}</span>
                    <span className="ellipsis">{track.title}</span>
                    <span className="mono dim">
                      {fileLength(planTrack(track, soundtrack.lengths.get(track.number), settings))}
                    </span>
                  </button>
                </li>
              ))}
            </ul>
          </div>
        ))}
    </section>
  );
}

function TickBox({
  label,
  tracks,
  ticked,
  onTick,
}: { label: string; tracks: readonly Track[] } & Pick<TrackPickerProps, "ticked" | "onTick">): ReactElement {
  const count = tracks.filter(({ number }) => ticked.has(number)).length;
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={count === tracks.length}
      ref={(box) => {
        if (box) box.indeterminate = count > 0 && count < tracks.length;
      }}
      onChange={({ target }) => onTick(tracks, target.checked)}
    />
  );
}

function fileLength(plan: TrackPlan): string {
  if (!plan) return "…";
  return "cut" in plan ? formatClock(plan.cut.seconds, 1) : "fails";
}
