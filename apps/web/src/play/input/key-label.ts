import { Store } from "../../state/store.ts";

const NAMES: Partial<Record<string, string>> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Period: ".",
  Comma: ",",
  NumpadEnter: "Enter",
};

type KeyLayout = Pick<ReadonlyMap<string, string>, "get">;

/** What is printed on each key, where the browser tells. */
export const keyLayout = new Store<KeyLayout>(new Map());

const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<KeyLayout> } };
keyboard?.getLayoutMap().then(
  (layout) => keyLayout.set(layout),
  () => undefined,
);

function keyLabel(code: string, layout: KeyLayout): string {
  const fallback = code.replace(/^(Key|Digit)/, "").replace(/^(Shift|Control|Alt|Meta)(Left|Right)$/, "$1");
  return layout.get(code)?.toUpperCase() ?? NAMES[code] ?? fallback;
}

/** Both Shift keys, or both Enter keys, make one label. */
export function keyLabels(codes: readonly string[] | undefined, layout: KeyLayout): string[] {
  return [...new Set(codes?.map((code) => keyLabel(code, layout)))];
}
