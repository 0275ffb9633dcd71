import { CartuneError } from "@cartune/core/error";
import { hexDigits } from "@cartune/core/hex";
import type { Label } from "./label.ts";

const MAX_NAMES_SHOWN = 5;

/** Looks a symbol up as it is written; else without its scopes, with the underscore that C adds, or in any case. */
export function findLabel(labels: readonly Label[], name: string): Label {
  const isScoped = (label: string, wanted: string): boolean => `::${label}`.endsWith(`::${wanted}`);
  const tests: ((label: string) => boolean)[] = [
    (label) => label === name,
    (label) => isScoped(label, name),
    (label) => isScoped(label, `_${name}`),
    (label) => isScoped(label.toLowerCase(), name.toLowerCase()),
  ];
  for (const test of tests) {
    const matches = labels.filter((label) => test(label.name));
    const distinct = [
      ...new Map(matches.map((label) => [`${label.value} ${label.prgOffset}`, label])).values(),
    ];
    if (distinct.length === 1) return distinct[0];
    if (distinct.length > 1) throw new CartuneError(`${name} may mean ${describe(distinct)}. Say which.`);
  }
  const similar = labels.filter((label) => label.name.toLowerCase().includes(name.toLowerCase()));
  throw new CartuneError(
    `There is no symbol ${name}.${similar.length > 0 ? ` Try ${describe(similar)}.` : ""}`,
  );
}

function describe(labels: readonly Label[]): string {
  const shown = labels.slice(0, MAX_NAMES_SHOWN);
  return shown.map(({ name, value }) => `${name} ($${hexDigits(value, 1)})`).join(" or ");
}
