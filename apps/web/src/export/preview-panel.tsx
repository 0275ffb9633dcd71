import { peakOfAll } from "@cartune/export/audio/level";
import type { ExportSettings } from "@cartune/export/settings";
import { describeLength } from "@cartune/music/pattern/track-words";
import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { Track } from "@cartune/music/track/track";
import type { ReactElement } from "react";
import { cutOf, planTrack, sectionsOf } from "./track-plans.ts";
import { Playhead, Transport } from "./transport.tsx";
import { usePreview } from "./use-preview.ts";
import { Outline, SectionBands } from "./waveform.tsx";

/** The waveform is drawn to fit, with a margin, but near silence is not blown up. */
const HEADROOM = 1.15;
const LEAST_SCALE = 0.05;

interface PreviewPanelProps {
  track: Track;
  /** Missing until it has been measured. */
  length: TrackLength | undefined;
  settings: ExportSettings;
  active: boolean;
}

/** One track as it will be exported: its waveform with loop and fade, and its sound. */
export function PreviewPanel({ track, length, settings, active }: PreviewPanelProps): ReactElement {
  const plan = planTrack(track, length, settings);
  const cut = cutOf(plan);
  const preview = usePreview(track, cut, settings, active);
  const ready = preview.status === "ready" ? preview : null;
  const peak = ready ? peakOfAll(ready.outlines) : 0;
  const problem =
    plan && "problem" in plan ? plan.problem : preview.status === "failed" ? preview.message : null;

  return (
    <section className="export-preview" aria-label="Preview">
      <header>
        <h2 className="ellipsis">{track.title}</h2>
        <span className="dim ellipsis">{length && describeLength(length)}</span>
      </header>
      <div className="export-waveform" aria-busy={!ready && problem === null}>
        {cut && length && <SectionBands sections={sectionsOf(cut, length)} seconds={cut.seconds} />}
        {ready?.outlines.map((peaks, lane) => (
          <Outline key={lane} peaks={peaks} scale={Math.max(peak * HEADROOM, LEAST_SCALE)} />
        ))}
        {ready ? (
          <Playhead player={ready.player} />
        ) : (
          <p className="dim">{problem ?? (cut ? "Rendering…" : "Measuring…")}</p>
        )}
      </div>
      <div className="export-transport">
        <Transport player={ready?.player ?? null} seconds={cut?.seconds} />
        {ready && (
          <span className="mono dim export-peak">
            {peak > 0 ? `peak ${(20 * Math.log10(peak)).toFixed(1)} dBFS` : "silent"}
          </span>
        )}
      </div>
      {cut?.warning && <p className="export-warning">{cut.warning}</p>}
    </section>
  );
}
