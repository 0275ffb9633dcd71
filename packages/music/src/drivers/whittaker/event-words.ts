import { hexAddress, hexByte, hexDigits } from "@cartune/core/hex";
import type { Region } from "@cartune/core/timing";
import { counted, signedByte, withSign } from "../../score/notation.ts";
import { nameOfPeriod } from "../note-words.ts";
import { DUTY_SHIFT, NOISE_PERIOD_MASK } from "../performance/registers.ts";
import type { Voice } from "../voice.ts";
import { describeDuty } from "./effect-settings.ts";
import type { StreamEvent } from "./events.ts";
import type { Build } from "./layout.ts";
import { CLOCK_RANGE } from "./sequencer.ts";

type Words = readonly [label: string, text: string];

const SWEEP_ENABLED = 0x80;
const SWEEP_UPWARD = 0x08;

export function describeSpeed(speed: number): string {
  if (speed === 0) return "Speed 0: time stands still";
  return `Speed ${speed}: a tick every ${(CLOCK_RANGE / speed).toFixed(2)} frames`;
}

function describeSweep(sweep: number): string {
  if (!(sweep & SWEEP_ENABLED)) return `No hardware sweep (${hexByte(sweep)})`;
  const direction = sweep & SWEEP_UPWARD ? "up" : "down";
  return `Hardware sweep ${direction} for one note: divider ${(sweep >> 4) & 7}, shift ${sweep & 7}`;
}

function noteWords({ memory, tables }: Build, voice: Voice, note: number, region: Region): Words {
  if (voice === "noise")
    return [`N${hexDigits(note & NOISE_PERIOD_MASK, 1)}`, `Noise at period ${note & NOISE_PERIOD_MASK}`];
  const name = nameOfPeriod(memory.word(tables.periods + 2 * note), voice === "triangle", region);
  return [name, `Note ${note}: ${name} before transposition`];
}

export function eventWords(
  build: Build,
  voice: Voice,
  { action, value }: StreamEvent,
  region: Region,
): Words {
  const semitones = withSign(signedByte(value));
  switch (action) {
    case "note":
      return noteWords(build, voice, value, region);
    case "length":
      return [`L${value}`, `What follows lasts ${counted(value, "tick")} each`];
    case "speed":
      return [`Sp${value}`, describeSpeed(value)];
    case "switch list":
      return ["List", `Switch to the section list at ${hexAddress(value)}`];
    case "volume envelope":
      return [`V${value}`, `Volume envelope ${value}`];
    case "cut":
      return [
        `X${value}`,
        value === 0 ? "Never cut a note" : `Cut each note after ${counted(value, "frame")}`,
      ];
    case "pitch envelope":
      return [`P${value}`, `Pitch envelope ${value}, from its start`];
    case "rest":
      return ["Rest", voice === "noise" ? "Rest; on noise the envelope runs on, as in a tie" : "Rest"];
    case "tie":
      return ["Tie", "Tie: the note goes on"];
    case "duty":
      return [`Du${value >> DUTY_SHIFT}`, describeDuty(value)];
    case "transpose all":
      return [`TA${semitones}`, `Transpose all pitched channels by ${semitones} semitones`];
    case "transpose":
      return [`T${semitones}`, `Transpose this channel by ${semitones} semitones`];
    case "sweep":
      return [`W${hexDigits(value)}`, describeSweep(value)];
    case "stop":
      return ["Stop", "Stop all sound"];
    case "next section":
      return ["Next", "Go on to the next section"];
    case "stall":
      return [
        `?${hexDigits(value)}`,
        `${hexByte(value)} is no ${voice} command: the channel stalls for 256 ticks`,
      ];
  }
}
