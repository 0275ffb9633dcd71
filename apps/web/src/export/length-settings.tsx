import { DEFAULT_FADE, DEFAULT_LOOPS } from "@cartune/export/cut";
import { FORMATS } from "@cartune/export/formats/list";
import type { ReactElement } from "react";
import { SelectField } from "../controls/select-field.tsx";
import { endingsOf, exportForm } from "./export-form.ts";
import type { ExportForm } from "./export-form.ts";
import { TextField } from "./text-field.tsx";

export function LengthSettings({ form }: { form: ExportForm }): ReactElement {
  const { ending, format } = form;
  const canFade = FORMATS[format].kind !== "sequence";
  const fades = canFade && ending === "fade";
  return (
    <fieldset>
      <legend className="section-title">Length</legend>
      <SelectField
        label="Ending"
        value={ending}
        options={endingsOf(format)}
        onChange={(ending) => exportForm.update({ ending })}
      />
      {ending === "fixed" ? (
        <TextField
          label="Time"
          value={form.seconds}
          placeholder="1:30"
          onChange={(seconds) => exportForm.update({ seconds })}
        />
      ) : (
        <TextField
          label="Loops"
          value={form.loops}
          placeholder={String(fades ? DEFAULT_LOOPS : 1)}
          onChange={(loops) => exportForm.update({ loops })}
        />
      )}
      {canFade && ending !== "seamless" && (
        <TextField
          label="Fade"
          value={form.fade}
          placeholder={`${fades ? DEFAULT_FADE.music : 0} s`}
          onChange={(fade) => exportForm.update({ fade })}
        />
      )}
      {ending === "seamless" && (
        <p className="dim">
          {format === "mp3"
            ? "MP3 has no loop points. Choose Ogg for a game engine."
            : "Ends where the loop does, with loop points for game engines and samplers."}
        </p>
      )}
    </fieldset>
  );
}
