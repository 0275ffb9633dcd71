import { readdirSync } from "node:fs";
import { hasOutside, OUTSIDE_ROOT } from "../outside-files.ts";
import type { Check } from "./check.ts";

// Usage: npm run conformance [-- SUITE [TEXT]]. TEXT picks the checks whose names hold it.
const [suiteFilter, nameFilter = ""] = process.argv.slice(2) as (string | undefined)[];
const totals = { passed: 0, failed: 0, skipped: 0 };

async function outcome(check: Check): Promise<[keyof typeof totals, string]> {
  const missing = check.needs.filter((name) => !hasOutside(name));
  if (missing.length > 0) return ["skipped", `missing ${missing.join(", ")}`];
  try {
    return ["passed", await check.run()];
  } catch (error) {
    return ["failed", error instanceof Error ? error.message : String(error)];
  }
}

const folder = new URL("suites/", import.meta.url);
for (const file of readdirSync(folder).sort()) {
  const suite = file.replace(/\.ts$/, "");
  if (suiteFilter !== undefined && suite !== suiteFilter) continue;
  const { checks } = (await import(new URL(file, folder).href)) as { checks: readonly Check[] };
  console.log(`\n${suite}`);
  for (const check of checks.filter(({ name }) => name.includes(nameFilter))) {
    const [result, detail] = await outcome(check);
    totals[result]++;
    console.log(
      `  ${result === "failed" ? "FAILED " : result.padEnd(7)}  ${check.name.padEnd(56)}  ${detail}`.trimEnd(),
    );
  }
}

if (totals.skipped > 0) console.log(`\nOutside files are read from ${OUTSIDE_ROOT} (CARTUNE_TEST_ROMS).`);
console.log(`\nconformance: ${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
const ranNothing = totals.passed + totals.failed + totals.skipped === 0;
process.exitCode = totals.failed > 0 || ranNothing ? 1 : 0;
