import { describeStrayPointer } from "../../score/notation.ts";
import type { ElementKey } from "../../score/score-builder.ts";
import type { EnvelopeQuantity } from "../../score/score.ts";
import { remember } from "../../lazy.ts";
import type { Damage } from "../performance/stage.ts";
import { effectEnvelopeAddress } from "./effect-settings.ts";
import { readEffectEnvelope, readPitchEnvelope, readVolumeEnvelope } from "./envelopes.ts";
import type { EnvelopeShape } from "./envelopes.ts";
import { keys } from "./events.ts";
import { isInBank, splitPointer } from "./layout.ts";
import type { Build } from "./layout.ts";
import { tableStarts } from "./table-sizes.ts";
import type { TableSizes } from "./table-sizes.ts";

interface EnvelopeKind {
  readonly name: string;
  readonly quantity: EnvelopeQuantity;
  readonly stepName: string;
  readonly hasRepeatCount?: boolean;
  readonly keyOf: (index: number) => ElementKey;
  readonly read: typeof readVolumeEnvelope;
}

const VOLUME: EnvelopeKind = {
  name: "Volume envelope",
  quantity: "volume",
  stepName: "frame",
  hasRepeatCount: true,
  keyOf: keys.volumeEnvelope,
  read: readVolumeEnvelope,
};
const PITCH: EnvelopeKind = {
  name: "Pitch envelope",
  quantity: "pitch",
  stepName: "frame",
  keyOf: keys.pitchEnvelope,
  read: readPitchEnvelope,
};
const EFFECT: EnvelopeKind = {
  name: "Effect envelope",
  quantity: "volume",
  stepName: "step",
  keyOf: keys.effectEnvelope,
  read: readEffectEnvelope,
};

interface Entry {
  /** Where the table holds the envelope's address, or its high byte. */
  readonly pointer: number;
  readonly address: number;
}

/** The envelopes of one kind, each read when first asked for. */
export class EnvelopeTable {
  private readonly shapes = new Map<number, EnvelopeShape>();

  /** `boundaries` are the addresses at which any table or envelope begins. */
  constructor(
    private readonly build: Build,
    readonly kind: EnvelopeKind,
    readonly entries: readonly Entry[],
    private readonly boundaries: readonly number[],
  ) {}

  /** Null for an envelope that is not in the table, or not in the bank. */
  shape(index: number): EnvelopeShape | null {
    const address = this.entries.at(index)?.address;
    if (address === undefined || !isInBank(this.build, address)) return null;
    return remember(this.shapes, index, () => {
      const limit = Math.min(this.build.bank.end, ...this.boundaries.filter((start) => start > address));
      return this.kind.read(this.build.memory, address, limit);
    });
  }

  /** What is wrong with the envelope that the byte at `chosenAt` names, if anything. */
  damage(index: number, chosenAt: number): Damage | null {
    const shape = this.shape(index);
    if (shape?.hasEnd) return null;
    const { name } = this.kind;
    const entry = this.entries.at(index);
    if (!entry) return { address: chosenAt, text: `There is no ${name.toLowerCase()} ${index}` };
    if (!shape) return { address: entry.pointer, text: describeStrayPointer(entry.address) };
    return { address: entry.address + shape.size - 1, text: `${name} ${index} has no end` };
  }
}

export type EnvelopeTables = Readonly<Record<"volume" | "pitch" | "effect", EnvelopeTable>>;

export function envelopeTables(build: Build, sizes: TableSizes): EnvelopeTables {
  const { tables } = build;
  const [volume, pitch] = (["volumeEnvelopes", "pitchEnvelopes"] as const).map((name) =>
    Array.from({ length: sizes[name] }, (_, index) => ({
      pointer: tables[name].high + index,
      address: splitPointer(build, tables[name], index),
    })),
  );
  const effect = Array.from({ length: sizes.effectEnvelopes }, (_, index) => ({
    pointer: (tables.effects?.envelopes ?? 0) + 2 * index,
    address: effectEnvelopeAddress(build, index),
  }));
  const boundaries = [...volume, ...pitch, ...effect]
    .map(({ address }) => address)
    .concat(tableStarts(build));
  return {
    volume: new EnvelopeTable(build, VOLUME, volume, boundaries),
    pitch: new EnvelopeTable(build, PITCH, pitch, boundaries),
    effect: new EnvelopeTable(build, EFFECT, effect, boundaries),
  };
}
