import type { Element, ElementKind, ElementOf, Place, Score } from "./score.ts";

export function elementsOfKind<Kind extends ElementKind>(score: Score, kind: Kind): ElementOf<Kind>[] {
  return score.elements.filter((element): element is ElementOf<Kind> => element.kind === kind);
}

/** The elements that hold a byte, the smallest first. */
export function elementsAt(score: Score, { bank, address }: Place): Element[] {
  return score.elements
    .filter((element) => element.bank === bank)
    .filter((element) => address >= element.address && address < element.address + element.bytes.length)
    .sort((a, b) => a.bytes.length - b.bytes.length || b.id - a.id);
}
