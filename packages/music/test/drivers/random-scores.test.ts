import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeVerdict } from "../../src/verify/verify.ts";
import {
  DemoBank,
  DUTY,
  NEXT,
  PITCH,
  REST,
  SPEED,
  STOP,
  SWEEP,
  SWITCH_LIST,
  TABLES,
  ticks,
  TIE,
  TRANSPOSE,
  TRANSPOSE_ALL,
  VOLUME,
  word,
} from "./demo-bank.ts";

const ENVELOPES = 3;
const SECTION_TICKS = 12;
const STALL = 0x80;

const byte = fc.nat(255);
const speed = fc.integer({ min: 100, max: 255 });
const withOperand = (command, operand) => operand.map((value) => [command, value]);

const ALL_CHANNELS = [withOperand(SPEED, speed), withOperand(PITCH, fc.nat(ENVELOPES - 1))];
const PITCHED = [...ALL_CHANNELS, withOperand(TRANSPOSE_ALL, byte), withOperand(TRANSPOSE, byte)];
const VOLUME_ENVELOPE = withOperand(VOLUME, fc.nat(ENVELOPES - 1));
const PULSE = [...PITCHED, VOLUME_ENVELOPE, withOperand(DUTY, byte), withOperand(SWEEP, byte)];
const COMMANDS = [
  PULSE,
  PULSE,
  [...PITCHED, withOperand(VOLUME, fc.nat(9))],
  [...ALL_CHANNELS, VOLUME_ENVELOPE],
];

/** Sections last the same, so that the channels' common loop stays short. */
function section(channel) {
  const step = fc
    .tuple(
      fc.array(fc.oneof(...COMMANDS[channel]), { maxLength: 2 }),
      fc.oneof(fc.nat(0x5f), fc.constantFrom(REST, TIE)),
    )
    .map(([commands, timed]) => [...commands.flat(), timed]);
  return fc.constantFrom(1, 2, 3, 4, 6).chain((length) => {
    const count = SECTION_TICKS / length;
    return fc
      .array(step, { minLength: count, maxLength: count })
      .map((steps) => [ticks(length), ...steps.flat()]);
  });
}

function channel(index) {
  const sections = fc.array(section(index), { minLength: 1, maxLength: 3 });
  const ending = fc.oneof({ arbitrary: fc.constant(NEXT), weight: 12 }, fc.constantFrom(STOP, STALL));
  return fc.record({ intro: fc.option(section(index), { freq: 2 }), sections, ending });
}

const envelopes = (envelope) => fc.array(envelope, { minLength: ENVELOPES, maxLength: ENVELOPES });
const entries = (entry) => fc.array(entry, { minLength: 1, maxLength: 8 });

const tune = fc.record({
  speed,
  channels: fc.tuple(channel(0), channel(1), channel(2), channel(3)),
  volumes: envelopes(fc.tuple(fc.oneof(fc.nat(3), byte), entries(fc.nat(0x7f)), fc.nat(0x7f))),
  pitches: envelopes(entries(byte.filter((offset) => offset !== 0x80))),
});

function bankOf({ speed, channels, volumes, pitches }) {
  const bank = new DemoBank();
  volumes.forEach(([repeats, steps, last], index) =>
    bank.setEnvelope(TABLES.volumeEnvelopes, index, [repeats, ...steps, 0x80 | last]),
  );
  pitches.forEach((offsets, index) => bank.setEnvelope(TABLES.pitchEnvelopes, index, [...offsets, 0x80]));
  const lists = channels.map(({ intro, sections, ending }) => {
    const body = bank.addList(
      sections.map((bytes, index) => [...bytes, index === sections.length - 1 ? ending : NEXT]),
    );
    return intro ? bank.addList([[...intro, SWITCH_LIST, ...word(body)]]) : body;
  });
  return bank.setTune(speed, ...lists);
}

const small = fc.nat(6);
const flag = fc.nat(1);
const effect = fc.record({
  settings: fc.tuple(
    fc.nat(60),
    small,
    byte,
    byte,
    byte,
    byte,
    byte,
    flag,
    byte,
    small,
    fc.constant(0),
    small,
    flag,
    small,
  ),
  channels: fc.nat(4),
  envelope: fc.tuple(entries(fc.nat(15)), fc.constantFrom(0x80, 0xff)).map((parts) => parts.flat()),
});

describe("the sequencer makes the writes of the demo's driver", () => {
  it("for random tunes", () => {
    const agrees = (score) => {
      expect(describeVerdict(bankOf(score).tune().verify())).toMatch(/agree$/);
    };
    fc.assert(fc.property(tune, agrees), { seed: 2803, numRuns: 60 });
  });

  it("for random tunes, whose quick length is that of their timeline", () => {
    const hasOneLength = (score) => {
      const track = bankOf(score).tune();
      expect(track.length()).toEqual(track.decode().timeline.length);
    };
    fc.assert(fc.property(tune, hasOneLength), { seed: 2804, numRuns: 30 });
  });

  it("for random effects", () => {
    const agrees = ({ settings, channels, envelope }) => {
      const track = new DemoBank().setEffect(settings, channels, envelope).effect();
      expect(describeVerdict(track.verify())).toMatch(/agree$/);
    };
    fc.assert(fc.property(effect, agrees), { seed: 2803, numRuns: 80 });
  });
});
