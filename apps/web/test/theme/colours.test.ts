import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { channelToken } from "../../src/theme/colours.ts";

const TOKENS = readFileSync(new URL("../../src/theme/tokens.css", import.meta.url), "utf8");
const CONSOLE = ["pulse1", "pulse2", "triangle", "noise", "dmc"];
const numbered = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, index) => prefix + (index + 1));

it.each([
  [[...numbered("vrc6-pulse", 2), "vrc6-saw", ...numbered("mmc5-pulse", 2), "mmc5-pcm", "fds"]],
  [numbered("vrc7-", 6)],
  [numbered("n163-", 8)],
  [numbered("5b-", 3)],
])("gives the console's channels and %j each a colour of its own, in both themes", (expansion) => {
  const tokens = [...CONSOLE, ...expansion].map(channelToken);
  expect(new Set(tokens).size).toBe(tokens.length);
  for (const token of tokens) expect(TOKENS.split(`${token}:`)).toHaveLength(3);
});
