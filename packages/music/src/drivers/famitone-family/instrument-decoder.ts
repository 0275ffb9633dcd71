import { hexAddress } from "@cartune/core/hex";
import { counted, dutyName } from "../../score/notation.ts";
import type { FieldDraft, ScoreBuilder } from "../../score/score-builder.ts";
import type { ElementId, EnvelopeQuantity } from "../../score/score.ts";
import { DMC_LOOP, DMC_RATE_MASK, DUTY_SHIFT, SILENT } from "../performance/registers.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import { ADDING_MODE, measureEnvelope, readEnvelope } from "./envelope.ts";
import type { EnvelopeCoding } from "./envelope.ts";
import { INSTRUMENT_SIZE, instrumentAddress, keys, sampleAddress } from "./format.ts";
import type { Format, Song } from "./format.ts";
import { sampleBytes } from "./sample-player.ts";

const QUANTITY_NAMES: Readonly<Record<EnvelopeQuantity, string>> = {
  volume: "Volume envelope",
  arpeggio: "Arpeggio",
  pitch: "Pitch envelope",
  duty: "Duty envelope",
};

const MOST_INSTRUMENTS = 256;
const SAMPLE_AREA = 0xc000;
const SAMPLE_ALIGNMENT = 64;

const SAMPLE_FIELDS: readonly (readonly [string, (value: number) => string])[] = [
  ["Start", (value) => `Begins at ${hexAddress(SAMPLE_AREA + value * SAMPLE_ALIGNMENT)}`],
  ["Length", (value) => counted(sampleBytes(value), "byte")],
  ["Rate", (value) => `Rate ${value & DMC_RATE_MASK}${value & DMC_LOOP ? ", looped" : ""}`],
  ["Level", (value) => `Starts from level ${value}`],
  ["Bank", (value) => `Lies in sample bank ${value}`],
];

/** Reads instruments, envelopes and the entries of the sample table. Null stands for a pointer out of the ROM. */
export class InstrumentDecoder {
  private readonly envelopeCounts = { volume: 0, arpeggio: 0, pitch: 0, duty: 0 };

  constructor(
    private readonly memory: SoundMemory,
    private readonly format: Format,
    private readonly builder: ScoreBuilder,
  ) {}

  /** The table has no count: it ends where the envelopes begin, or its pointers stop making sense. */
  addInstruments(song: Song): void {
    let end = Infinity;
    for (let index = 0; index < MOST_INSTRUMENTS && instrumentAddress(song, index + 1) <= end; index++) {
      const address = instrumentAddress(song, index);
      if (!this.looksLikeInstrument(address)) return;
      const envelopes = this.format.envelopeSlots.map(({ offset }) => this.memory.word(address + offset));
      end = Math.min(end, ...envelopes.filter((envelope) => envelope > address));
      this.instrument(song, index);
    }
  }

  instrument(song: Song, index: number): ElementId | null {
    const { memory, format, builder } = this;
    const address = instrumentAddress(song, index);
    if (!memory.holds(address)) return null;
    return builder.element(keys.instrument(address), (id) => {
      const envelopes: ElementId[] = [];
      const fields = format.envelopeSlots.map(({ quantity, offset }) => {
        const envelope = this.envelope(quantity, memory.word(address + offset));
        if (envelope !== null) envelopes.push(envelope);
        return builder.pointer(
          id,
          address + offset,
          QUANTITY_NAMES[quantity],
          QUANTITY_NAMES[quantity],
          envelope,
        );
      });
      let duty: number | null = null;
      if (format.dutyOffset !== null) {
        duty = memory.byte(address + format.dutyOffset) >> DUTY_SHIFT;
        const text = `Duty ${dutyName(duty)}; on noise, mode ${duty & 1}`;
        fields.unshift(
          builder.field(id, { address: address + format.dutyOffset, size: 1, label: "Duty", text }),
        );
      }
      const label = `Instrument ${index}`;
      const text = duty === null ? label : `${label}, with duty ${dutyName(duty)}`;
      return { kind: "instrument", address, size: INSTRUMENT_SIZE, label, text, fields, envelopes, duty };
    });
  }

  envelope(quantity: EnvelopeQuantity, address: number): ElementId | null {
    const coding = this.format.envelopeSlots.find((slot) => slot.quantity === quantity)?.coding;
    if (!coding || !this.memory.holds(address)) return null;
    return this.builder.element(keys.envelope(quantity, address), (id) => {
      const { size, values, loop, hasEnd } = readEnvelope(this.memory, coding, address);
      const label = `${QUANTITY_NAMES[quantity]} ${this.envelopeCounts[quantity]++}`;
      if (!hasEnd) this.builder.problem(id, address + size - 1, `${label} has no end`);
      const ending = loop === null ? "holds its last value" : `repeats from frame ${loop + 1}`;
      const text = `${label}: ${counted(values.length, "frame")}, then ${ending}`;
      const fields = coding.header ? [this.builder.field(id, this.header(coding, address))] : [];
      return { kind: "envelope", quantity, address, size, label, text, fields, values, loop };
    });
  }

  sample(song: Song, note: number): ElementId | null {
    const { memory, format, builder } = this;
    const address = sampleAddress({ memory, format, song }, note);
    if (!format.samples || !memory.holds(address)) return null;
    const { entrySize, firstNote } = format.samples;
    return builder.element(keys.sample(address), (id) => {
      const fields = SAMPLE_FIELDS.slice(0, entrySize).map(([label, describe], index) =>
        builder.field(id, {
          address: address + index,
          size: 1,
          label,
          text: describe(memory.byte(address + index)),
        }),
      );
      const label = `Sample ${note - firstNote}`;
      return {
        kind: "table",
        address,
        size: entrySize,
        label,
        text: `${label}: where it is and how it plays`,
        fields,
      };
    });
  }

  private looksLikeInstrument(address: number): boolean {
    const { memory, format } = this;
    const hasDuty =
      format.dutyOffset === null || (memory.byte(address + format.dutyOffset) & SILENT) === SILENT;
    return (
      hasDuty &&
      format.envelopeSlots.every(
        ({ offset, coding }) => measureEnvelope(memory, coding, memory.word(address + offset)).hasEnd,
      )
    );
  }

  private header({ header }: EnvelopeCoding, address: number): FieldDraft {
    const value = this.memory.byte(address);
    if (header === "mode") {
      const text = value >= ADDING_MODE ? "Each value adds to the last" : "Each value stands alone";
      return { address, size: 1, label: "Mode", text };
    }
    return {
      address,
      size: 1,
      label: "Release",
      text: value ? `A release goes on at byte ${value}` : "No release",
    };
  }
}
