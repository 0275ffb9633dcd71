import { hexAddress } from "@cartune/core/hex";
import { describeStrayPointer } from "./notation.ts";
import type { Block, Element, ElementId, Problem, Score } from "./score.ts";

/** What a score is read from. */
export interface ScoreMemory {
  slice(address: number, length: number): number[];
  bankOf(address: number): number;
}

/** A name for an element, which a decoder and its sequencer can both work out from an address. */
export type ElementKey = string;

type Derived = "id" | "bank" | "bytes" | "uses" | "parent" | "target";

/** An element without what the builder works out itself. */
export type Draft<Kind = Element> = Kind extends Element
  ? Omit<Kind, Derived> & {
      readonly size: number;
      readonly parent?: ElementId;
      readonly target?: ElementId | null;
    }
  : never;

export type FieldDraft = Omit<Extract<Draft, { kind: "field" }>, "kind" | "value" | "parent"> & {
  /** The little-endian number in its bytes unless given. */
  readonly value?: number;
};

export interface KeyedScore {
  readonly score: Score;
  readonly ids: ReadonlyMap<ElementKey, ElementId>;
}

/** Bytes between elements are kept in a block unless there are more of them than this. */
const LONGEST_GAP = 256;

export class ScoreBuilder {
  private readonly drafts: Draft[] = [];
  private readonly ids = new Map<ElementKey, ElementId>();
  private readonly waiting: (() => void)[] = [];
  private readonly problems = new Map<string, Problem>();
  private count = 0;

  constructor(
    private readonly driver: string,
    private readonly memory: ScoreMemory,
  ) {}

  /** The id of the element with this key. It is drafted once, and later, so data may point in circles. */
  element(key: ElementKey, draft: (id: ElementId) => Draft): ElementId {
    const known = this.ids.get(key);
    if (known !== undefined) return known;
    const id = this.count++;
    this.ids.set(key, id);
    this.waiting.push(() => (this.drafts[id] = draft(id)));
    return id;
  }

  field(parent: ElementId, draft: FieldDraft): ElementId {
    const [low = 0, high = 0] = this.memory.slice(draft.address, draft.size);
    this.drafts[this.count] = { kind: "field", parent, value: low | (high << 8), ...draft };
    return this.count++;
  }

  /** A two-byte field that points at an element; a null target is a pointer that leads nowhere. */
  pointer(
    parent: ElementId,
    address: number,
    label: string,
    what: string,
    target: ElementId | null,
  ): ElementId {
    const [low = 0, high = 0] = this.memory.slice(address, 2);
    const to = low | (high << 8);
    const id = this.field(parent, { address, size: 2, label, text: `${what} at ${hexAddress(to)}`, target });
    if (target === null) this.strayPointer(id, address, to);
    return id;
  }

  table(
    label: string,
    address: number,
    entrySize: number,
    count: number,
    entry: (table: ElementId, address: number, index: number) => ElementId,
  ): void {
    this.element(label, (id) => {
      const fields = Array.from({ length: count }, (_, index) =>
        entry(id, address + index * entrySize, index),
      );
      return {
        kind: "table",
        address,
        size: count * entrySize,
        label,
        text: `${label}: a table of ${count}`,
        fields,
      };
    });
  }

  strayPointer(element: ElementId, address: number, to: number): void {
    this.problem(element, address, describeStrayPointer(to));
  }

  problem(element: ElementId, address: number, text: string): void {
    this.problems.set(`${address} ${text}`, { element, bank: this.memory.bankOf(address), address, text });
  }

  finish(): KeyedScore {
    for (const draft of this.waiting) draft();
    const uses = this.findUses();
    const elements = this.drafts.map(({ size, parent = null, target = null, ...draft }, id): Element => {
      const bytes = this.memory.slice(draft.address, size);
      const common = { id, parent, target, bank: this.memory.bankOf(draft.address), bytes };
      if (draft.kind !== "envelope" && draft.kind !== "instrument") return Object.assign(draft, common);
      return Object.assign(draft, common, { uses: [...(uses.get(id) ?? [])] });
    });
    const problems = [...this.problems.values()].sort((a, b) => a.address - b.address);
    const score = { driver: this.driver, elements, blocks: this.blocksAround(elements), problems };
    return { score, ids: this.ids };
  }

  /** A pointer in a table only lists its target; any other field is its parent's use of it. */
  private findUses(): Map<ElementId, Set<ElementId>> {
    const uses = new Map<ElementId, Set<ElementId>>();
    this.drafts.forEach(({ kind, parent, target = null }, id) => {
      const user = kind === "field" ? (parent ?? id) : id;
      if (target === null || this.drafts[user].kind === "table") return;
      uses.set(target, (uses.get(target) ?? new Set<ElementId>()).add(user));
    });
    return uses;
  }

  private blocksAround(elements: readonly Element[]): Block[] {
    const spans: { start: number; end: number }[] = [];
    const stored = elements.filter(({ bytes }) => bytes.length > 0).sort((a, b) => a.address - b.address);
    for (const { address, bytes } of stored) {
      const last = spans.at(-1);
      if (last && address <= last.end + LONGEST_GAP) last.end = Math.max(last.end, address + bytes.length);
      else spans.push({ start: address, end: address + bytes.length });
    }
    return spans
      .flatMap(({ start, end }) => this.blocksByBank(start, end))
      .sort((a, b) => a.bank - b.bank || a.address - b.address);
  }

  private blocksByBank(start: number, end: number): Block[] {
    const blocks: Block[] = [];
    for (let address = start, next = start; address < end; address = next) {
      const bank = this.memory.bankOf(address);
      while (next < end && this.memory.bankOf(next) === bank) next++;
      blocks.push({ bank, address, bytes: this.memory.slice(address, next - address) });
    }
    return blocks;
  }
}
