/** Small 6502 programs for tests, wrapped as NSFs. */
import { nsfTracks } from "../../src/nsf/nsf-tracks.ts";

const absolute = (opcode) => (address) => [opcode, address & 0xff, address >> 8];
export const lda = absolute(0xad);
export const sta = absolute(0x8d);
export const stx = absolute(0x8e);
export const sty = absolute(0x8c);
export const inc = absolute(0xee);
export const jmp = absolute(0x4c);
const jsr = absolute(0x20);
export const ldaValue = (value) => [0xa9, value];
export const store = (address, value) => [...ldaValue(value), ...sta(address)];
export const [RTS, RTI, CLI, PHA, PLA, JAM] = [0x60, 0x40, 0x58, 0x48, 0x68, 0x02];
/** Spends about 1,284 cycles for each of up to 256 rounds. */
export const delay = (rounds) => [0xa0, rounds & 0xff, 0xa2, 0, 0xca, 0xd0, 0xfd, 0x88, 0xd0, 0xf8];

export const INIT = 0x8000;
export const PLAY = 0x8100;
/** Where `extra` is put: a handler or data. */
export const EXTRA = 0x8200;
/** A sound register that makes no sound, through which a program reports a value. */
export const REPORT = 0x4012;

/** `init` and `play` get their RTS here. */
export function programNsf({ init = [], play = [], extra = [], program = {}, ...fields }) {
  const data = new Uint8Array(EXTRA - INIT + extra.flat().length);
  data.set([...init.flat(), RTS]);
  data.set([...play.flat(), RTS], PLAY - INIT);
  data.set(extra.flat(), EXTRA - INIT);
  const songs = [{ song: 0, kind: "music", title: null, artist: null, seconds: null, fadeSeconds: null }];
  return {
    format: "nsf",
    title: "",
    artist: "",
    copyright: "",
    program: {
      data,
      loadAddress: INIT,
      banks: null,
      chips: [],
      usesIrq: false,
      initRunsOn: false,
      ...program,
    },
    initAddress: INIT,
    playAddress: PLAY,
    region: "ntsc",
    regions: ["ntsc"],
    playMicroseconds: { ntsc: null, pal: null, dendy: null },
    songs,
    tracks: songs,
    ...fields,
  };
}

export function programTrack(parts, region = "ntsc") {
  return nsfTracks(programNsf(parts), region)[0];
}

/**
 * A track that makes the writes of `frames` in turn, then goes back to `loopFrame` or falls silent. With
 * `counts`, it also counts frames in RAM, so that its state does not repeat with its music.
 */
export function scriptTrack(frames, { loopFrame = null, counts = true } = {}) {
  const POINTER = 0x10;
  const NEXT_FRAME = 0x81f0;
  const starts = [];
  const extra = [];
  // Each frame is code that makes its writes and calls NEXT_FRAME, which keeps the return address.
  for (const writes of frames) {
    starts.push(EXTRA + extra.length);
    extra.push(...writes.flatMap(([address, value]) => store(address, value)), ...jsr(NEXT_FRAME));
  }
  extra.push(...(loopFrame === null ? [RTS] : jmp(starts[loopFrame])));
  const count = counts ? [inc(0x20), 0xd0, 3, inc(0x21)] : [];
  const resume = [lda(POINTER + 1), PHA, lda(POINTER), PHA];
  const init = [store(POINTER, (EXTRA - 1) & 0xff), store(POINTER + 1, (EXTRA - 1) >> 8)];
  const nsf = programNsf({ init, play: [...count, ...resume], extra });
  nsf.program.data.set([PLA, ...sta(POINTER), PLA, ...sta(POINTER + 1), RTS], NEXT_FRAME - INIT);
  return nsfTracks(nsf, "ntsc")[0];
}

/** A full-volume square wave on pulse 1; period 253 is 440.4 Hz. */
export const squareWave = (period) => [
  store(0x4001, 0x08),
  store(0x4000, 0xbf),
  store(0x4002, period & 0xff),
  store(0x4003, period >> 8),
];
