import { hexAddress, hexByte, hexDigits } from "@cartune/core/hex";
import type { Region } from "@cartune/core/timing";
import { counted, dutyName, signedByte, withSign } from "../../score/notation.ts";
import { nameOfPeriod } from "../note-words.ts";
import type { Voice } from "../voice.ts";
import { noisePeriodOf } from "./format.ts";
import type { Action, Format, StreamEvent } from "./format.ts";

type Words = readonly [label: string, text: string];

const AT_ONCE = 0x80;

const FIXED_WORDS: Readonly<Partial<Record<Action, Words>>> = {
  release: ["Rel", "Release the note: its volume envelope goes on to its last part"],
  "no attack": ["Leg", "The next note keeps the envelopes running"],
  end: ["End", "End of the song"],
  vibrato: ["Vib", "Vibrato: use this pitch envelope instead of the instrument's"],
  "vibrato off": ["Vib-", "Go back to the instrument's pitch envelope"],
  arpeggio: ["Arp", "Use this arpeggio instead of the instrument's"],
  "arpeggio off": ["Arp-", "Go back to the instrument's arpeggio"],
  "arpeggio restart": ["Arp0", "Start the arpeggio again"],
  tempo: ["Tmp", "Change the frames that are skipped or doubled on the other TV system"],
  "tempo restart": ["Tmp0", "Count afresh the frames that are skipped or doubled on the other TV system"],
  "phase reset": ["Ph", "Restart the waveform"],
};

function noteWords(format: Format, voice: Voice, note: number, region: Region): Words {
  const sample = note - (format.samples?.firstNote ?? 0);
  if (voice === "dmc") return [`S${sample}`, `Sample ${sample}`];
  if (voice === "noise")
    return [`N${hexDigits(noisePeriodOf(note), 1)}`, `Noise at period ${noisePeriodOf(note)}`];
  const name = nameOfPeriod(format.periodOf(note), voice === "triangle", region);
  return [name, `Note ${name}`];
}

export function eventWords(format: Format, voice: Voice, event: StreamEvent, region: Region): Words {
  const { action, value, emptyRows = 0, pointer = 0, goal = 0 } = event;
  const pause = emptyRows > 0 ? `, then ${counted(emptyRows, "empty row")}` : "";
  const note = (number: number): Words => noteWords(format, voice, number, region);
  switch (action) {
    case "note":
      return [note(value)[0], note(value)[1] + pause];
    case "slide":
      return [note(value)[0], `${note(value)[1]}, sliding to ${note(goal)[0]}`];
    case "stop":
      return ["Off", `Stop the note${pause}`];
    case "wait":
      return [`W${emptyRows + 1}`, `Wait ${counted(emptyRows + 1, "row")}`];
    case "instrument":
      return [`I${value}`, `Instrument ${value}`];
    case "speed":
      return [`Sp${value}`, `Speed ${value}: the length of a row`];
    case "loop":
      return ["Loop", `Go on at ${hexAddress(pointer)}`];
    case "reference":
      return [
        "Ref",
        `Play ${counted(value, format.referenceUnit)} from ${hexAddress(pointer)}, and come back`,
      ];
    case "volume":
      return [`V${value}`, `Channel volume ${value}`];
    case "volume slide":
      return [`V>${goal >> 4}`, `Slide the channel volume to ${goal >> 4}`];
    case "fine pitch":
      return [`P${withSign(signedByte(value))}`, `Offset the period by ${withSign(signedByte(value))}`];
    case "duty":
      return [`Du${value}`, voice === "noise" ? `Noise mode ${value & 1}` : `Duty ${dutyName(value)}`];
    case "delay note":
      return [`Dl${value}`, `Delay the rest of the row by ${counted(value + 1, "frame")}`];
    case "delay cut":
      return [`X${value}`, `Cut the note after ${counted(value, "frame")}`];
    case "dmc level": {
      const level = value % AT_ONCE;
      return [
        `Z${level}`,
        `Set the DMC's level to ${level} ${value >= AT_ONCE ? "now" : "for the next sample"}`,
      ];
    }
    default:
      return FIXED_WORDS[action] ?? [`?${hexDigits(value)}`, `${hexByte(value)} is no command`];
  }
}
