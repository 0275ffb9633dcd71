import { hexAddress } from "@cartune/core/hex";
import type { Region } from "@cartune/core/timing";
import { counted } from "../../score/notation.ts";
import type { ScoreBuilder } from "../../score/score-builder.ts";
import type { ElementId } from "../../score/score.ts";
import { describePeriod } from "../note-words.ts";
import type { EnvelopeTable, EnvelopeTables } from "./envelope-table.ts";
import type { Build, SplitTable } from "./layout.ts";

/** Reads the period table, the three kinds of envelope, and the tables that point at them. */
export class TableDecoder {
  constructor(
    private readonly build: Build,
    private readonly envelopes: EnvelopeTables,
    private readonly builder: ScoreBuilder,
  ) {}

  /** Also lists every envelope, in the order of its table. */
  addTables(periodCount: number, region: Region): void {
    const { builder, envelopes } = this;
    const { memory, tables } = this.build;
    builder.table("Periods", tables.periods, 2, periodCount, (id, address, index) => {
      const text = describePeriod(memory.word(address), region);
      return builder.field(id, { address, size: 2, label: `Note ${index}`, text });
    });
    this.splitTable(tables.volumeEnvelopes, envelopes.volume);
    this.splitTable(tables.pitchEnvelopes, envelopes.pitch);
    if (!tables.effects) return;
    const targets = this.allOf(envelopes.effect);
    builder.table("Effect envelopes", tables.effects.envelopes, 2, targets.length, (id, address, index) =>
      builder.pointer(id, address, `${index}`, "Effect envelope", targets[index]),
    );
  }

  volumeEnvelope(index: number): ElementId | null {
    return this.envelope(this.envelopes.volume, index);
  }

  pitchEnvelope(index: number): ElementId | null {
    return this.envelope(this.envelopes.pitch, index);
  }

  effectEnvelope(index: number): ElementId | null {
    return this.envelope(this.envelopes.effect, index);
  }

  private allOf(table: EnvelopeTable): (ElementId | null)[] {
    return table.entries.map((_, index) => this.envelope(table, index));
  }

  private splitTable(halves: SplitTable, table: EnvelopeTable): void {
    const { builder } = this;
    const { name } = table.kind;
    const targets = this.allOf(table);
    for (const half of ["low", "high"] as const) {
      builder.table(`${name}s, ${half} bytes`, halves[half], 1, targets.length, (parent, address, index) => {
        const [target, to] = [targets[index], table.entries[index].address];
        const text = `${name} ${index} is at ${hexAddress(to)}`;
        const id = builder.field(parent, { address, size: 1, label: `${index}`, text, target });
        if (target === null && half === "high") builder.strayPointer(id, address, to);
        return id;
      });
    }
  }

  private envelope(table: EnvelopeTable, index: number): ElementId | null {
    const shape = table.shape(index);
    if (!shape) return null;
    const { name, quantity, stepName, hasRepeatCount, keyOf } = table.kind;
    const { pointer, address } = table.entries[index];
    const { size, values, loop } = shape;
    return this.builder.element(keyOf(index), (id) => {
      const damage = table.damage(index, pointer);
      if (damage) this.builder.problem(id, damage.address, damage.text);
      const label = `${name} ${index}`;
      const ending = loop === null ? "holds its last value" : "starts over";
      const text = `${label}: ${counted(values.length, stepName)}, then ${damage ? "has no end" : ending}`;
      const fields = hasRepeatCount ? [this.repeatCount(id, address)] : [];
      return { kind: "envelope", quantity, address, size, label, text, fields, values, loop };
    });
  }

  private repeatCount(envelope: ElementId, address: number): ElementId {
    const text = `Each entry lasts ${counted(this.build.memory.byte(address) + 1, "frame")}`;
    return this.builder.field(envelope, { address, size: 1, label: "Repeat count", text });
  }
}
