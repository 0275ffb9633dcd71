import type { Region } from "@cartune/core/timing";
import { counted, hexAddress } from "../../score/notation.ts";
import type { ElementKey, ScoreBuilder } from "../../score/score-builder.ts";
import type { ElementId, EnvelopeQuantity } from "../../score/score.ts";
import { describePeriod } from "../note-words.ts";
import { effectEnvelopeAddress } from "./effect-settings.ts";
import { readEffectEnvelope, readPitchEnvelope, readVolumeEnvelope } from "./envelopes.ts";
import { keys } from "./events.ts";
import { isInBank, splitPointer } from "./layout.ts";
import type { Build, SplitTable } from "./layout.ts";
import { tableStarts } from "./table-sizes.ts";
import type { TableSizes } from "./table-sizes.ts";

interface EnvelopeSet {
  readonly name: string;
  readonly quantity: EnvelopeQuantity;
  readonly addresses: readonly number[];
  readonly keyOf: (index: number) => ElementKey;
  readonly read: typeof readVolumeEnvelope;
  readonly stepName: string;
  readonly hasRepeatCount?: boolean;
}

function numbered<Value>(length: number, valueOf: (index: number) => Value): Value[] {
  return Array.from({ length }, (_, index) => valueOf(index));
}

/** Reads the period table, the three kinds of envelope, and the tables that point at them. */
export class TableDecoder {
  private readonly volumes: EnvelopeSet;
  private readonly pitches: EnvelopeSet;
  private readonly effectVolumes: EnvelopeSet;

  constructor(
    private readonly build: Build,
    private readonly sizes: TableSizes,
    private readonly builder: ScoreBuilder,
  ) {
    const { volumeEnvelopes, pitchEnvelopes } = build.tables;
    this.volumes = {
      name: "Volume envelope",
      quantity: "volume",
      addresses: numbered(sizes.volumeEnvelopes, (index) => splitPointer(build, volumeEnvelopes, index)),
      keyOf: keys.volumeEnvelope,
      read: readVolumeEnvelope,
      stepName: "frame",
      hasRepeatCount: true,
    };
    this.pitches = {
      name: "Pitch envelope",
      quantity: "pitch",
      addresses: numbered(sizes.pitchEnvelopes, (index) => splitPointer(build, pitchEnvelopes, index)),
      keyOf: keys.pitchEnvelope,
      read: readPitchEnvelope,
      stepName: "frame",
    };
    this.effectVolumes = {
      name: "Effect envelope",
      quantity: "volume",
      addresses: numbered(sizes.effectEnvelopes, (index) => effectEnvelopeAddress(build, index)),
      keyOf: keys.effectEnvelope,
      read: readEffectEnvelope,
      stepName: "step",
    };
  }

  /** Also lists every envelope, in the order of its table. */
  addTables(region: Region): void {
    const { memory, tables } = this.build;
    this.builder.table("Periods", tables.periods, 2, this.sizes.periods, (id, address, index) => {
      const text = describePeriod(memory.word(address), region);
      return this.builder.field(id, { address, size: 2, label: `Note ${index}`, text });
    });
    this.splitTable(tables.volumeEnvelopes, this.volumes);
    this.splitTable(tables.pitchEnvelopes, this.pitches);
    if (!tables.effects) return;
    const envelopes = numbered(this.sizes.effectEnvelopes, (index) => this.effectEnvelope(index));
    this.builder.table(
      "Effect envelopes",
      tables.effects.envelopes,
      2,
      envelopes.length,
      (id, address, index) =>
        this.builder.pointer(id, address, `${index}`, "Effect envelope", envelopes[index]),
    );
  }

  volumeEnvelope(index: number): ElementId | null {
    return this.envelope(this.volumes, index);
  }

  pitchEnvelope(index: number): ElementId | null {
    return this.envelope(this.pitches, index);
  }

  effectEnvelope(index: number): ElementId | null {
    return this.envelope(this.effectVolumes, index);
  }

  private splitTable(table: SplitTable, set: EnvelopeSet): void {
    const targets = set.addresses.map((_, index) => this.envelope(set, index));
    for (const half of ["low", "high"] as const) {
      this.builder.table(
        `${set.name}s, ${half} bytes`,
        table[half],
        1,
        targets.length,
        (parent, address, index) => {
          const to = hexAddress(set.addresses[index]);
          const text = `${set.name} ${index} is at ${to}`;
          const id = this.builder.field(parent, {
            address,
            size: 1,
            label: `${index}`,
            text,
            target: targets[index],
          });
          if (targets[index] === null && half === "high")
            this.builder.strayPointer(id, address, set.addresses[index]);
          return id;
        },
      );
    }
  }

  /** The next table or envelope. */
  private limitAfter(address: number): number {
    const envelopes = [this.volumes, this.pitches, this.effectVolumes].flatMap(({ addresses }) => addresses);
    const starts = [...envelopes, ...tableStarts(this.build)];
    return Math.min(this.build.bank.end, ...starts.filter((start) => start > address));
  }

  private envelope(set: EnvelopeSet, index: number): ElementId | null {
    const address = set.addresses.at(index);
    if (address === undefined || !isInBank(this.build, address)) return null;
    return this.builder.element(set.keyOf(index), (id) => {
      const { size, values, loop, hasEnd } = set.read(this.build.memory, address, this.limitAfter(address));
      const label = `${set.name} ${index}`;
      if (!hasEnd) this.builder.problem(id, address + size - 1, `${label} has no end`);
      const ending = loop === null ? "holds its last value" : "starts over";
      const text = `${label}: ${counted(values.length, set.stepName)}, then ${hasEnd ? ending : "has no end"}`;
      const fields = set.hasRepeatCount ? [this.repeatCount(id, address)] : [];
      return { kind: "envelope", quantity: set.quantity, address, size, label, text, fields, values, loop };
    });
  }

  private repeatCount(envelope: ElementId, address: number): ElementId {
    const text = `Each entry lasts ${counted(this.build.memory.byte(address) + 1, "frame")}`;
    return this.builder.field(envelope, { address, size: 1, label: "Repeat count", text });
  }
}
