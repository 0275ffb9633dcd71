import type { Driver } from "../driver.ts";
import { enginePieces } from "../famitone-family/engine-pieces.ts";
import { findEngines } from "../famitone-family/engine.ts";
import { NAME } from "./build.ts";
import { engineOf, switchesSampleBanks } from "./scanner.ts";

/** The FamiStudio sound engine. Builds before version 3, or for an expansion chip, play and are transcribed. */
export const famistudio: Driver = {
  name: NAME,
  oftenEdited: true,
  scan(rom, region) {
    // Only the game's own board can switch its sample banks, so such a cartridge is left to the ripper.
    const copies = findEngines(rom, region).filter(
      (code) => code.isFamiStudio && !(rom.isCartridge && switchesSampleBanks(code)),
    );
    return enginePieces(
      NAME,
      rom,
      copies.map((code) => engineOf(code, region)),
      region,
    );
  },
};
