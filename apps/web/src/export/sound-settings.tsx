import { channelLabel } from "@cartune/music/pattern/channel-label";
import type { ReactElement } from "react";
import { SelectField } from "../controls/select-field.tsx";
import { channelToken } from "../theme/colours.ts";
import { depthsOf, exportForm, ratesOf } from "./export-form.ts";
import type { ExportForm } from "./export-form.ts";

const DEPTH_LABELS = { "16": "16-bit", "24": "24-bit", "32f": "32-bit float" };
const FILTER_LABELS = { nes: "NES", famicom: "Famicom", none: "None" };
const LAYOUT_LABELS = { mono: "Mono", stereo: "Stereo", stems: "Stems, a file each" };

export function SoundSettings({
  form,
  channels,
}: {
  form: ExportForm;
  channels: readonly string[];
}): ReactElement {
  const depths = depthsOf(form.format);
  return (
    <fieldset>
      <legend className="section-title">Sound</legend>
      <SelectField
        label="Sample rate"
        value={String(form.rate)}
        options={Object.fromEntries(ratesOf(form.format).map((rate) => [rate, `${rate / 1000} kHz`]))}
        onChange={(rate) => exportForm.update({ rate: Number(rate) })}
      />
      {depths.length > 0 && (
        <SelectField
          label="Depth"
          value={form.depth}
          options={
            Object.fromEntries(depths.map((depth) => [depth, DEPTH_LABELS[depth]])) as typeof DEPTH_LABELS
          }
          onChange={(depth) => exportForm.update({ depth })}
        />
      )}
      <SelectField
        label="Filter"
        value={form.filter}
        options={FILTER_LABELS}
        onChange={(filter) => exportForm.update({ filter })}
      />
      <label className="field">
        Normalise the peak
        <input
          type="checkbox"
          checked={form.normalize}
          onChange={({ target }) => exportForm.update({ normalize: target.checked })}
        />
      </label>
      <SelectField
        label="Channels"
        value={form.channels}
        options={LAYOUT_LABELS}
        onChange={(layout) => exportForm.update({ channels: layout })}
      />
      {form.channels === "stereo" &&
        channels.map((channel) => <PanSlider key={channel} channel={channel} pan={form.pan} />)}
    </fieldset>
  );
}

function PanSlider({ channel, pan }: { channel: string; pan: ExportForm["pan"] }): ReactElement {
  const position = pan[channel] ?? 0;
  const place = position === 0 ? "C" : `${position < 0 ? "L" : "R"}${Math.round(Math.abs(position) * 100)}`;
  return (
    <label className="field export-pan" style={{ color: `var(${channelToken(channel)})` }}>
      <span className="ellipsis">{channelLabel(channel)}</span>
      <input
        type="range"
        min={-1}
        max={1}
        step={0.1}
        value={position}
        aria-label={`Pan of ${channelLabel(channel)}`}
        onChange={({ target }) => exportForm.update({ pan: { ...pan, [channel]: target.valueAsNumber } })}
      />
      <span className="mono dim">{place}</span>
    </label>
  );
}
