import { DEPTHS } from "../audio/audio-encoder.ts";
import { MAX_WAV_PCM_BYTES } from "../encoding/pcm.ts";
import type { Format } from "./format.ts";

const MP3_RATES = [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000];

// prettier-ignore
const LIST = {
  wav: { kind: "sampled", label: "WAV", purpose: "Uncompressed, for editors and samplers", depths: DEPTHS, maxPcmBytes: MAX_WAV_PCM_BYTES, load: () => import("./wav.ts") },
  flac: { kind: "sampled", label: "FLAC", purpose: "Lossless and smaller, for a collection", depths: ["16", "24"], load: () => import("./flac.ts") },
  mp3: { kind: "sampled", label: "MP3", purpose: "Small, and plays everywhere", rates: MP3_RATES, load: () => import("./mp3.ts") },
  ogg: { kind: "sampled", label: "Ogg", purpose: "Small, and loops in game engines", load: () => import("./ogg.ts") },
  mid: { kind: "sequence", label: "MIDI", purpose: "The notes, for a DAW or a score editor", load: () => import("./midi.ts") },
  vgm: { kind: "sequence", label: "VGM", purpose: "The chip's register writes, for VGM players", load: () => import("./vgm.ts") },
  nsf: { kind: "program", label: "NSF", purpose: "The music's own code in one file, for any NSF player", load: () => import("./nsf.ts") },
  nsfe: { kind: "program", label: "NSFe", purpose: "An NSF whose titles and times more players read", load: () => import("./nsfe.ts") },
} satisfies Record<string, Format>;

/** A format's name is also its file extension. */
export type FormatName = keyof typeof LIST;
export const FORMATS: Readonly<Record<FormatName, Format>> = LIST;
export const FORMAT_NAMES = Object.keys(LIST) as FormatName[];
