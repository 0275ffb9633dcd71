import type { EnvelopeQuantity } from "@cartune/music/score/score";

/** One value a frame. */
export interface Curve {
  readonly quantity: EnvelopeQuantity | "period" | "bend";
  readonly values: readonly number[];
  /** The index at which it starts again. */
  readonly loop?: number | null;
}

export interface CurveRange {
  readonly low: number;
  readonly high: number;
}

/** The plot's own units, from top to bottom. Across, a frame is one unit. */
export const PLOT_HEIGHT = 100;

/** Levels and duties have their full scale, offsets are centred on zero, and periods fill the plot. */
export function rangeOf({ quantity, values }: Curve): CurveRange {
  const low = values.reduce((a, b) => Math.min(a, b), values.at(0) ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  if (quantity === "volume") return { low: 0, high: Math.max(15, high) };
  if (quantity === "duty") return { low: 0, high: Math.max(3, high) };
  if (quantity === "period")
    return low === high ? { low: Math.max(0, low - 1), high: high + 1 } : { low, high };
  const reach = Math.max(1, Math.ceil(-low), Math.ceil(high));
  return { low: -reach, high: reach };
}

/** SVG paths of a curve's steps and of the area between them and zero. A short period, being high, is at the top. */
export function curvePaths(curve: Curve): { line: string; area: string } {
  const { low, high } = rangeOf(curve);
  const yOf = (value: number): number => {
    const share = (value - low) / (high - low);
    return Number((PLOT_HEIGHT * (curve.quantity === "period" ? share : 1 - share)).toFixed(1));
  };
  const { values } = curve;
  if (values.length === 0) return { line: "", area: "" };
  const steps = values.map((value, frame) =>
    frame === 0 || value === values[frame - 1] ? "" : `H${frame}V${yOf(value)}`,
  );
  const line = `M0 ${yOf(values[0])}${steps.join("")}H${values.length}`;
  return { line, area: `${line}V${curve.quantity === "period" ? PLOT_HEIGHT : yOf(0)}H0Z` };
}
