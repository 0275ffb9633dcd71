import { channelNames } from "@cartune/export/audio/render";
import { resolveSettings } from "@cartune/export/settings";
import type { Track } from "@cartune/music/track/track";
import { useMemo, useState } from "react";
import type { ReactElement } from "react";
import type { ViewProps } from "../shell/views.ts";
import type { ReadySoundtrack } from "../soundtrack/soundtrack-session.ts";
import { SoundtrackStatus } from "../soundtrack/soundtrack-status.tsx";
import { soundtrackOf, useSoundtrack } from "../soundtrack/use-soundtrack.ts";
import { useStore } from "../state/store.ts";
import { ExportBar } from "./export-bar.tsx";
import { exportForm, readForm } from "./export-form.ts";
import { PreviewPanel } from "./preview-panel.tsx";
import { SettingsPanel } from "./settings-panel.tsx";
import { TrackPicker } from "./track-picker.tsx";
import { useExport } from "./use-export.ts";
import "./export.css";

export function ExportView({ source, active }: ViewProps): ReactElement {
  const soundtrack = useSoundtrack(source, active);
  if (soundtrack.status !== "ready" || soundtrack.tracks.length === 0)
    return <SoundtrackStatus state={soundtrack} />;
  return <Exporter source={source} active={active} soundtrack={soundtrack} />;
}

function Exporter({ source, active, soundtrack }: ViewProps & { soundtrack: ReadySoundtrack }): ReactElement {
  const { title, region, driver, tracks, lengths } = soundtrack;
  const form = useStore(exportForm);
  const reading = useMemo(() => readForm(form), [form]);
  const settings = "settings" in reading ? reading.settings : resolveSettings();
  const exporting = useExport({ file: source.file, title, region, driver, tracks });
  const [shown, setShown] = useState(1);
  // Kept the other way round, so that a track that is added later starts out ticked.
  const [unticked, setUnticked] = useState<ReadonlySet<number>>(new Set());
  const ticked = tracks.map(({ number }) => number).filter((number) => !unticked.has(number));
  const track = tracks.at(shown - 1) ?? tracks[0];
  const channels = useMemo(() => channelNames(track), [track]);

  function show(number: number): void {
    setShown(number);
    if (!lengths.has(number)) void soundtrackOf(source).length(number);
  }

  function tick(changed: readonly Track[], isTicked: boolean): void {
    const next = new Set(unticked);
    for (const { number } of changed) next[isTicked ? "delete" : "add"](number);
    setUnticked(next);
  }

  return (
    <div className="export-view">
      <div className="export-panes">
        <TrackPicker
          soundtrack={soundtrack}
          settings={settings}
          shown={track.number}
          ticked={new Set(ticked)}
          onShow={show}
          onTick={tick}
        />
        <PreviewPanel track={track} length={lengths.get(track.number)} settings={settings} active={active} />
        <SettingsPanel form={form} channels={channels} />
      </div>
      <ExportBar
        state={exporting.state}
        problem={"problem" in reading ? reading.problem : null}
        tickedCount={ticked.length}
        hasOthers={tracks.length > 1}
        onExportShown={() => exporting.start([track.number], settings)}
        onExportTicked={() => exporting.start(ticked, settings)}
        onCancel={() => exporting.cancel()}
      />
    </div>
  );
}
