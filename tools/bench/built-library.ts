import type * as Library from "../../apps/library/src/index.ts";

/** The bundle that users get, since a loader's own transforms would change the figures. */
export const cartune = (await import(
  new URL("../../dist/library/index.js", import.meta.url).href
)) as typeof Library;
