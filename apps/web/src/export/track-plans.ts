import { CartuneError } from "@cartune/core/error";
import { planCut, planSequenceCut } from "@cartune/export/cut";
import type { Cut } from "@cartune/export/cut";
import { FORMATS } from "@cartune/export/formats/list";
import type { ExportSettings } from "@cartune/export/settings";
import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { Track } from "@cartune/music/track/track";

/** What the settings make of a track. Null while its length is still being measured. */
export type TrackPlan = { readonly cut: Cut } | { readonly problem: string } | null;

export function planTrack(
  track: Track,
  length: TrackLength | undefined,
  settings: ExportSettings,
): TrackPlan {
  if (!length) return null;
  const plan = FORMATS[settings.format].kind === "sequence" ? planSequenceCut : planCut;
  try {
    return { cut: plan(track, () => length, settings) };
  } catch (error) {
    if (error instanceof CartuneError) return { problem: error.message };
    throw error;
  }
}

export function cutOf(plan: TrackPlan): Cut | null {
  return plan && "cut" in plan ? plan.cut : null;
}

/** A named stretch of the file, in seconds. */
export interface Section {
  readonly kind: "intro" | "loop" | "fade";
  readonly label: string;
  readonly start: number;
  readonly end: number;
}

/** More loops than this are shown as one stretch. */
const MOST_LOOPS_APART = 12;
/** Anything shorter is the filters ringing out, and not a fade that anyone asked for. */
const SHORTEST_FADE = 0.1;

export function sectionsOf(cut: Cut, length: TrackLength): Section[] {
  const hasFade = cut.fadeSeconds >= SHORTEST_FADE;
  const fadeStart = hasFade ? cut.seconds - cut.fadeSeconds : cut.seconds;
  const fade: Section[] = hasFade
    ? [{ kind: "fade", label: "Fade", start: fadeStart, end: cut.seconds }]
    : [];
  if (length.type !== "loops") return fade;

  const { introSeconds, loopSeconds } = length;
  const intro: Section[] =
    introSeconds > 0
      ? [{ kind: "intro", label: "Intro", start: 0, end: Math.min(introSeconds, fadeStart) }]
      : [];
  const count = Math.max(0, Math.ceil((fadeStart - introSeconds) / loopSeconds - 1e-6));
  const loops: Section[] =
    count > MOST_LOOPS_APART
      ? [{ kind: "loop", label: `${count} loops`, start: introSeconds, end: fadeStart }]
      : Array.from({ length: count }, (_, pass) => ({
          kind: "loop",
          label: count === 1 ? "Loop" : `Loop ${pass + 1}`,
          start: introSeconds + pass * loopSeconds,
          end: Math.min(introSeconds + (pass + 1) * loopSeconds, fadeStart),
        }));
  return [...intro, ...loops, ...fade];
}
