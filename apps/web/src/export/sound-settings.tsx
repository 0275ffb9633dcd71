import { FILTER_NAMES } from "@cartune/core/sound/output-filter";
import { channelLabel } from "@cartune/music/pattern/channel-label";
import type { ReactElement } from "react";
import { channelToken } from "../theme/colours.ts";
import { depthsOf, exportForm, ratesOf } from "./export-form.ts";
import type { ExportForm } from "./export-form.ts";
import { ChoiceField } from "./fields.tsx";

const DEPTH_LABELS = { "16": "16-bit", "24": "24-bit", "32f": "32-bit float" };
const FILTER_LABELS = { nes: "NES", famicom: "Famicom", none: "None" };
const LAYOUT_LABELS = { mono: "Mono", stereo: "Stereo", stems: "A file for each" };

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
      <ChoiceField
        label="Sample rate"
        value={form.rate}
        choices={ratesOf(form.format)}
        nameOf={(rate) => `${rate / 1000} kHz`}
        onChange={(rate) => exportForm.update({ rate })}
      />
      {depths.length > 0 && (
        <ChoiceField
          label="Depth"
          value={form.depth}
          choices={depths}
          nameOf={(depth) => DEPTH_LABELS[depth]}
          onChange={(depth) => exportForm.update({ depth })}
        />
      )}
      <ChoiceField
        label="Filter"
        value={form.filter}
        choices={FILTER_NAMES}
        nameOf={(filter) => FILTER_LABELS[filter]}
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
      <ChoiceField
        label="Channels"
        value={form.channels}
        choices={["mono", "stereo", "stems"] as const}
        nameOf={(layout) => LAYOUT_LABELS[layout]}
        onChange={(layout) => exportForm.update({ channels: layout })}
      />
      {form.channels === "stereo" &&
        channels.map((channel) => (
          <PanSlider key={channel} channel={channel} channels={channels} pan={form.pan} />
        ))}
    </fieldset>
  );
}

function PanSlider({
  channel,
  channels,
  pan,
}: {
  channel: string;
  channels: readonly string[];
  pan: ExportForm["pan"];
}): ReactElement {
  const position = pan[channel] ?? 0;
  const place = position === 0 ? "C" : `${position < 0 ? "L" : "R"}${Math.round(Math.abs(position) * 100)}`;
  return (
    <label className="field export-pan" style={{ color: `var(${channelToken(channel, channels)})` }}>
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
