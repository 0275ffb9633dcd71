import { Performance } from "../../src/drivers/performance/performance.ts";
import { timelineOf } from "../../src/drivers/performance/timeline.ts";
import { flatImage, romOf } from "../../src/drivers/scanning/rom.ts";
import { SoundMemory } from "../../src/drivers/scanning/sound-memory.ts";
import { forEachWrite, RegisterLogBuilder } from "../../src/track/register-log.ts";

export const PLAIN_OUTPUT = { isBuffered: false, hasSmoothVibrato: false };

/** An envelope's byte for a value. */
export const level = (value) => 0xc0 + value;

/** Equal temperament from A4 = 440 Hz, for an NTSC pulse. */
export const periodOfMidi = (midi) => Math.round(1789773 / (16 * 440 * 2 ** ((midi - 69) / 12)) - 1);

/** Lays out bytes from an address. A string that ends in a colon is a label, and any other a pointer to one. */
export function layOut(origin, items) {
  const labels = {};
  let address = origin;
  for (const item of items.flat(Infinity)) {
    if (typeof item !== "string") address++;
    else if (item.endsWith(":")) labels[item.slice(0, -1)] = address;
    else address += 2;
  }
  const bytes = items.flat(Infinity).flatMap((item) => {
    if (typeof item !== "string") return item & 0xff;
    if (item.endsWith(":")) return [];
    const [label, back = 0] = item.split("-");
    return [(labels[label] - Number(back)) & 0xff, (labels[label] - Number(back)) >> 8];
  });
  return { bytes, labels };
}

/** Low bytes, then high bytes, of 128 notes. */
export function splitPeriods(midiOfNote0) {
  const periods = Array.from({ length: 128 }, (_, note) => periodOfMidi(midiOfNote0 + note));
  return ["low:", periods.map((period) => period & 0xff), "high:", periods.map((period) => period >> 8)];
}

export function memoryOf(items) {
  const { bytes, labels } = layOut(0x8000, items);
  const rom = romOf(flatImage(Uint8Array.from(bytes)));
  return { rom, memory: new SoundMemory(rom, []), labels };
}

/** A piece's score and timeline, and its writes to a register as [frame, value]. */
export function perform(reading, region = "ntsc") {
  const log = new RegisterLogBuilder();
  const performance = new Performance(reading, { log });
  const writes = log.finish(performance.stage.frame);
  const writesTo = (register, lastFrame = performance.form.frames) => {
    const found = [];
    forEachWrite(writes, (frame, _cycle, address, value) => {
      if (address === register && frame <= lastFrame) found.push([frame, value]);
    });
    return found;
  };
  const timeline = timelineOf(performance, reading.score(), region);
  return { timeline, score: reading.score().score, fault: performance.stage.fault, writesTo };
}

/** A FamiTone2 block of one song at tempo 150, whose other channels wait. `pulse` has the label `loop`. */
export function famitone2Block(pulse, dpcm = [0x81]) {
  return [
    [1, "instruments", "samples-3", "pulse", "idle1", "idle2", "idle3", "dpcm", 0x33, 1, 0, 1],
    ["instruments:", 0x70, "decay", "flat", "flat", 0, 0xb0, "loud", "drop", "flat", 0],
    ["samples:", 0x10, 0x20, 0x0f],
    ["flat:", level(0), 0, 0, "decay:", level(15), 2, level(8), 0, 2],
    ["loud:", level(12), 0, 0, "drop:", level(0), level(-12), 0, 0],
    ["pulse:", pulse, 0xfd, "loop"],
    [1, 2, 3].map((channel) => [`idle${channel}:`, 0x81, 0xfd, `idle${channel}`]),
    ["dpcm:", dpcm, 0xfd, "dpcm"],
  ];
}

/** Two effects, the same for both regions. */
export const FAMITONE2_EFFECTS = [
  ["list", "list", "list:", "beep", "hiss"],
  ["beep:", 0x80, 0xbf, 0x81, 253, 0x82, 0, 3, 0x81, 126, 2, 0x80, 0x30, 0],
  ["hiss:", 0x89, 0x3a, 0x8a, 0x84, 4, 0],
];
