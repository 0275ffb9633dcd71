/** Raise it with any change to a `syncState`, and keep reading the older layouts. */
export const STATE_VERSION = 2;

export type StateArray = Uint8Array | Uint16Array | Int16Array | Int32Array | Float32Array | Float64Array;

/**
 * Saves or loads, so that a component lists its state once: `this.bank = io.int(this.bank)`.
 * Saving returns the value given; loading returns the stored one.
 */
export interface StateIo {
  readonly loading: boolean;
  /** The version of the layout: an older one only while loading. */
  readonly version: number;
  /** A signed 32-bit integer. */
  int(value: number): number;
  /** As `int`, for a value that bounds a loop: a state that holds one outside the range is refused. */
  ranged(value: number, min: number, max: number): number;
  float(value: number): number;
  bool(value: boolean): boolean;
  /** Saves the array's contents, or fills it. */
  array(values: StateArray): void;
}

export interface Stateful {
  syncState(io: StateIo): void;
}
