import type { Driver } from "../driver.ts";
import { enginePieces } from "../famitone-family/engine-pieces.ts";
import { findEngines } from "../famitone-family/engine.ts";
import { NAME } from "./build.ts";
import { engineOf } from "./scanner.ts";

/** The FamiStudio sound engine. Builds before version 3, or for an expansion chip, play and are transcribed. */
export const famistudio: Driver = {
  name: NAME,
  oftenEdited: true,
  scan(rom, region) {
    const copies = findEngines(rom, region).filter(({ isFamiStudio }) => isFamiStudio);
    return enginePieces(
      NAME,
      rom,
      copies.map((code) => engineOf(code, region)),
      region,
    );
  },
};
