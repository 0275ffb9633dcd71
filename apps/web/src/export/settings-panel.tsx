import { FORMAT_NAMES, FORMATS } from "@cartune/export/formats/list";
import type { ReactElement } from "react";
import { exportForm, withFormat } from "./export-form.ts";
import type { ExportForm } from "./export-form.ts";
import { LengthSettings } from "./length-settings.tsx";
import { SoundSettings } from "./sound-settings.tsx";

export function SettingsPanel({
  form,
  channels,
}: {
  form: ExportForm;
  channels: readonly string[];
}): ReactElement {
  const format = FORMATS[form.format];
  return (
    <section className="export-settings" aria-label="Settings">
      <fieldset>
        <legend className="section-title">Format</legend>
        <div className="export-formats">
          {FORMAT_NAMES.map((name) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === form.format}
              onClick={() => exportForm.set(withFormat(form, name))}
            >
              {FORMATS[name].label}
            </button>
          ))}
        </div>
        <p className="dim">{format.purpose}.</p>
      </fieldset>
      <LengthSettings form={form} />
      {format.kind === "sampled" && <SoundSettings form={form} channels={channels} />}
    </section>
  );
}
