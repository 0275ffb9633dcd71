import type { Cut } from "@cartune/export/cut";
import { reviveSoundtrack } from "@cartune/export/portable-soundtrack";
import type { PortableSoundtrack } from "@cartune/export/portable-soundtrack";
import type { ExportSettings, SoundSettings } from "@cartune/export/settings";
import type { Track } from "@cartune/music/track/track";
import { expose, transfer } from "comlink";
import { buildDownload } from "./build-download.ts";
import type { Download, ExportListener } from "./build-download.ts";
import { renderPreview } from "./render-preview.ts";
import type { Preview } from "./render-preview.ts";

const REPORT_MILLISECONDS = 50;

const exporter = {
  preview(track: Track, cut: Cut, settings: SoundSettings): Preview {
    const preview = renderPreview(track, cut, settings);
    return transfer(
      preview,
      preview.lanes.map(({ buffer }) => buffer),
    );
  },

  download(
    soundtrack: PortableSoundtrack,
    numbers: readonly number[],
    settings: ExportSettings,
    onProgress: ExportListener,
  ): Promise<Download> {
    let reportedAt = -Infinity;
    return buildDownload(reviveSoundtrack(soundtrack), numbers, settings, (fraction, title) => {
      if (performance.now() - reportedAt < REPORT_MILLISECONDS) return;
      reportedAt = performance.now();
      onProgress(fraction, title);
    });
  },
};

export type Exporter = typeof exporter;

expose(exporter);
