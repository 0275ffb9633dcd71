import { CartuneError } from "@cartune/core/error";

const ENTRY = /^([a-z0-9-]+)[=:](left|right|centre|center|[+-]?(?:\d+\.?\d*|\.\d+))$/;
const NAMED_POSITIONS: Readonly<Record<string, number>> = { left: -1, centre: 0, center: 0, right: 1 };

/** Positions by channel, from a list such as `pulse1=-0.5,pulse2=right`. */
export function parsePan(text: string): Record<string, number> {
  const entries = text.toLowerCase().replace(/\s/g, "").split(",");
  return Object.fromEntries(
    entries.map((entry) => {
      const [, channel, position] = ENTRY.exec(entry) ?? [];
      if (!position)
        throw new CartuneError("Write it as pulse1=-0.5,pulse2=0.5, from -1 (left) to 1 (right).");
      return [channel, NAMED_POSITIONS[position] ?? Number(position)];
    }),
  );
}
