import { CartuneError } from "@cartune/core/error";
import type { Depth } from "@cartune/export/audio/audio-encoder";
import { DEFAULT_PAN } from "@cartune/export/audio/panning";
import { FORMATS } from "@cartune/export/formats/list";
import type { FormatName } from "@cartune/export/formats/list";
import { resolveSettings } from "@cartune/export/settings";
import type { ExportSettings, LengthOptions } from "@cartune/export/settings";
import { parseTime } from "@cartune/files/text/parse-time";
import { Store } from "../state/store.ts";

const COMMON_RATES = [8000, 11025, 16000, 22050, 32000, 44100, 48000, 88200, 96000, 192000];

/** The settings as they are typed. An empty field leaves the choice to the track. */
export interface ExportForm {
  readonly format: FormatName;
  readonly ending: "fade" | "seamless" | "fixed";
  readonly loops: string;
  readonly fade: string;
  readonly seconds: string;
  readonly rate: number;
  readonly depth: Depth;
  readonly filter: ExportSettings["filter"];
  readonly channels: "mono" | "stereo" | "stems";
  readonly pan: Readonly<Record<string, number>>;
  readonly normalize: boolean;
}

export const INITIAL_FORM: ExportForm = {
  format: "wav",
  ending: "fade",
  loops: "",
  fade: "",
  seconds: "1:00",
  rate: 48000,
  depth: "16",
  filter: "nes",
  channels: "mono",
  pan: DEFAULT_PAN,
  normalize: false,
};

/** Outside the view, so that the settings stay when another cartridge is opened. */
export const exportForm = new Store(INITIAL_FORM);

export function ratesOf(name: FormatName): readonly number[] {
  const format = FORMATS[name];
  return COMMON_RATES.filter((rate) => format.kind !== "sampled" || (format.rates?.includes(rate) ?? true));
}

export function depthsOf(name: FormatName): readonly Depth[] {
  const format = FORMATS[name];
  return format.kind === "sampled" ? (format.depths ?? []) : [];
}

/** Only sampled sound has a seam to smooth; the other formats' players loop them exactly. */
export function endingsOf(name: FormatName): Readonly<Record<string, string>> {
  const { kind } = FORMATS[name];
  const seamless: Record<string, string> = kind === "sampled" ? { seamless: "Seamless loop" } : {};
  return { fade: kind === "sequence" ? "Loops" : "Loops, then fade", ...seamless, fixed: "Fixed length" };
}

/** Changes the format, and with it whatever the new one cannot hold. */
export function withFormat(form: ExportForm, format: FormatName): ExportForm {
  const depths = depthsOf(format);
  return {
    ...form,
    format,
    ending: form.ending in endingsOf(format) ? form.ending : "fade",
    rate: ratesOf(format).findLast((rate) => rate <= form.rate) ?? form.rate,
    depth: depths.includes(form.depth) ? form.depth : (depths.at(-1) ?? form.depth),
  };
}

export type FormReading = { readonly settings: ExportSettings } | { readonly problem: string };

export function readForm(form: ExportForm): FormReading {
  const { format, rate, depth, filter, normalize, channels } = form;
  const sound = {
    rate,
    depth,
    filter,
    normalize,
    stems: channels === "stems",
    pan: channels === "stereo" ? form.pan : null,
  };
  try {
    return {
      settings: resolveSettings({
        format,
        ...readLength(form),
        ...(FORMATS[format].kind === "sampled" ? sound : {}),
      }),
    };
  } catch (error) {
    if (error instanceof CartuneError) return { problem: error.message };
    throw error;
  }
}

function readLength(form: ExportForm): LengthOptions {
  if (form.ending === "seamless") return { loops: unlessEmpty(form.loops, Number) ?? 1, fade: 0 };
  const fade = FORMATS[form.format].kind === "sequence" ? undefined : unlessEmpty(form.fade, parseTime);
  if (form.ending === "fade") return { loops: unlessEmpty(form.loops, Number), fade };
  if (form.seconds.trim() === "") throw new CartuneError("Give a length, such as 90 or 1:30.");
  return { seconds: parseTime(form.seconds), fade };
}

function unlessEmpty(text: string, parse: (text: string) => number): number | undefined {
  return text.trim() === "" ? undefined : parse(text.normalize("NFKC"));
}
