/**
 * What a composer stored in a cartridge, in terms that fit every driver. Plain data that is never
 * written to, so it can be sent to a worker or printed as JSON.
 */
export interface Score {
  /** The name of the driver that reads this data. */
  readonly driver: string;
  /** Every element; its `id` is its index. Filter by `kind` to list tunes, envelopes or effects. */
  readonly elements: readonly Element[];
  /** The memory that holds the elements, understood or not, in order of bank and address. */
  readonly blocks: readonly Block[];
  readonly problems: readonly Problem[];
}

/** An index into `Score.elements`. */
export type ElementId = number;

/** Where a byte is: the bank of the file, and the address at which the CPU sees it. */
export interface Place {
  readonly bank: number;
  readonly address: number;
}

export interface Block extends Place {
  readonly bytes: readonly number[];
}

/** Damaged data, at the first byte that is wrong. */
export interface Problem extends Place {
  /** The element that holds the byte. */
  readonly element: ElementId;
  readonly text: string;
}

/** Elements may overlap: a part lies inside its parent, and composers let streams share bytes. */
interface ElementBase extends Block {
  readonly id: ElementId;
  /** The element that this is a part of: an event's section, a field's effect. */
  readonly parent: ElementId | null;
  /** A few characters for a list or a pattern cell: "Section 3", "V04". */
  readonly label: string;
  /** What the bytes mean, in plain words. */
  readonly text: string;
  /** The element that the bytes name or point at: an envelope, an instrument, a section. */
  readonly target: ElementId | null;
}

export interface Tune extends ElementBase {
  readonly kind: "tune";
  readonly fields: readonly ElementId[];
  /** Each channel (pulse1, pulse2, triangle, noise, dmc) and the order list that it starts on. */
  readonly channels: readonly { readonly name: string; readonly order: ElementId | null }[];
}

/** The sections that a channel plays, in turn. It has no bytes of its own where a format has no such list. */
export interface OrderList extends ElementBase {
  readonly kind: "order";
  readonly fields: readonly ElementId[];
  readonly sections: readonly ElementId[];
  /** The index in `sections` at which the list starts again; null where it ends or goes to `target`. */
  readonly loop: number | null;
}

/** A stream of events: a pattern. */
export interface Section extends ElementBase {
  readonly kind: "section";
  readonly events: readonly ElementId[];
}

/** `wait` lets time pass, `flow` moves the read position, and `unknown` is a byte with no meaning. */
export type EventRole = "note" | "rest" | "wait" | "command" | "flow" | "unknown";

export interface ScoreEvent extends ElementBase {
  readonly kind: "event";
  readonly role: EventRole;
}

export interface Instrument extends ElementBase {
  readonly kind: "instrument";
  readonly fields: readonly ElementId[];
  readonly envelopes: readonly ElementId[];
  /** The pulse duty, 0-3, where the instrument fixes it. */
  readonly duty: number | null;
  /** The events that select it. */
  readonly uses: readonly ElementId[];
}

/** Volume is 0-15, pitch an offset to the period, arpeggio an offset in semitones, and duty 0-3. */
export type EnvelopeQuantity = "volume" | "pitch" | "arpeggio" | "duty";

export interface Envelope extends ElementBase {
  readonly kind: "envelope";
  readonly quantity: EnvelopeQuantity;
  readonly fields: readonly ElementId[];
  /** One value a frame. */
  readonly values: readonly number[];
  /** The index in `values` at which it starts again; null where the last value is held. */
  readonly loop: number | null;
  /** The events, instruments and effects that select it. */
  readonly uses: readonly ElementId[];
}

/** A list of like entries: periods, pointers, samples. */
export interface Table extends ElementBase {
  readonly kind: "table";
  readonly fields: readonly ElementId[];
}

/** What an effect does on one channel, one value a frame. An endless effect shows its first seconds. */
export interface EffectCurve {
  readonly channel: string;
  /** The timer value; on noise, the period index 0-15. */
  readonly periods: readonly number[];
  readonly volumes: readonly number[];
}

export interface Effect extends ElementBase {
  readonly kind: "effect";
  readonly fields: readonly ElementId[];
  readonly curves: readonly EffectCurve[];
  /** Its length; null for an effect that never ends. */
  readonly frames: number | null;
}

/** A named number inside a tune, list, instrument, envelope, table or effect. `label` is the name. */
export interface Field extends ElementBase {
  readonly kind: "field";
  readonly value: number;
}

export type Element =
  Tune | OrderList | Section | ScoreEvent | Instrument | Envelope | Table | Effect | Field;

export type ElementKind = Element["kind"];

export type ElementOf<Kind extends ElementKind> = Extract<Element, { readonly kind: Kind }>;
