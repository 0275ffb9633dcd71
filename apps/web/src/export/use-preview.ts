import type { Cut } from "@cartune/export/cut";
import type { SoundSettings } from "@cartune/export/settings";
import type { Track } from "@cartune/music/track/track";
import { useEffect, useEffectEvent, useState } from "react";
import { messageOf } from "../state/notices.ts";
import { ExporterThread } from "./exporter-thread.ts";
import { PreviewPlayer } from "./preview-player.ts";

/** Lets someone finish typing or dragging before the sound is made again. */
const SETTLE_MILLISECONDS = 150;

export type PreviewState =
  | { readonly status: "rendering" }
  | { readonly status: "failed"; readonly message: string }
  | { readonly status: "ready"; readonly outlines: readonly Float32Array[]; readonly player: PreviewPlayer };

const RENDERING: PreviewState = { status: "rendering" };

/** The sound of a track under these settings. It is made again only when something audible changes. */
export function usePreview(
  track: Track,
  cut: Cut | null,
  { rate, filter, normalize, pan }: SoundSettings,
  active: boolean,
): PreviewState {
  const [thread] = useState(() => new ExporterThread());
  const [latest, setLatest] = useState({ key: "", state: RENDERING });
  const settings = { rate, filter, normalize, pan, stems: false };
  const key = JSON.stringify([track.number, cut, settings]);
  const isCurrent = latest.key === key;

  const render = useEffectEvent(async (): Promise<void> => {
    if (!cut) return;
    try {
      const preview = await thread.run((exporter) => exporter.preview(track, cut, settings));
      setLatest({
        key,
        state: {
          status: "ready",
          outlines: preview.outlines,
          player: new PreviewPlayer(preview, cut.seamlessLoop),
        },
      });
    } catch (error) {
      setLatest({ key, state: { status: "failed", message: messageOf(error) } });
    }
  });

  useEffect(() => {
    if (!active || isCurrent) return undefined;
    const timer = setTimeout(() => void render(), SETTLE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      thread.cancel();
    };
  }, [key, isCurrent, active, thread]);
  useEffect(() => () => thread.close(), [thread]);

  const state = isCurrent ? latest.state : RENDERING;
  const player = state.status === "ready" && active ? state.player : null;
  useEffect(() => () => player?.pause(), [player]);
  return state;
}
