const A4_HZ = 440;
const A4_MIDI = 69;
const NOTE_NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

/** A MIDI note number with its fraction. */
export function midiOfHz(hz: number): number {
  return A4_MIDI + 12 * Math.log2(hz / A4_HZ);
}

export function pulseMidi(period: number, cpuHz: number): number {
  return midiOfHz(cpuHz / (16 * (period + 1)));
}

export function triangleMidi(period: number, cpuHz: number): number {
  return pulseMidi(period, cpuHz) - 12;
}

/** Scientific pitch notation: 60 is `C4`. */
export function noteName(midi: number): string {
  const octave = Math.floor(midi / 12);
  return `${NOTE_NAMES[midi - octave * 12]}${octave - 1}`;
}
