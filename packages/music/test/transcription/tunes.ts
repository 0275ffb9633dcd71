/** Writes, frame by frame, as a sound driver would make them. */

const NTSC_HZ = 1_789_773;
export const FRAME_HZ = 60.0988;
const pulsePeriod = (midi) => Math.round(NTSC_HZ / (16 * 440 * 2 ** ((midi - 69) / 12))) - 1;

const DECAY = [12, 10, 9, 8, 7];

/**
 * Pulse 1's frames for one note. Like most drivers, it writes the period's high byte only when that changes,
 * which `joinNotes` sees to.
 */
export function note(midi, frames, { volume = DECAY, bend = (_frame) => 0 } = {}) {
  return Array.from({ length: frames }, (_, frame) => ({
    level: volume[Math.min(frame, volume.length - 1)],
    period: pulsePeriod(midi + bend(frame)),
  }));
}

export const rest = (frames) => note(69, frames, { volume: [0] });

export function joinNotes(...parts) {
  let last = { level: -1, period: -1 };
  return parts.flat(2).map((now, frame) => {
    const writes = frame === 0 ? [[0x4001, 0x08]] : [];
    if (now.level !== last.level) writes.push([0x4000, 0xb0 | now.level]);
    if (now.period !== last.period) writes.push([0x4002, now.period & 0xff]);
    if (now.period >> 8 !== last.period >> 8) writes.push([0x4003, now.period >> 8]);
    last = now;
    return writes;
  });
}

/** A note every `tick` frames, rounded as a driver with a tempo accumulator rounds. */
export const melody = (pitches, tick) =>
  pitches.map((midi, index) => note(midi, Math.floor((index + 1) * tick) - Math.floor(index * tick)));

export const repeat = (times, part) => Array.from({ length: times }, () => part).flat();
