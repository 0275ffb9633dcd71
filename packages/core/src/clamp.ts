/** The nearest value within the bounds. Where they cross, as for an index into nothing, it is `least`. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
