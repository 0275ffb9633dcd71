import type { ExpansionChip } from "@cartune/files/nsf/nsf";
import type { ChipReaderType } from "../voice.ts";
import { FdsReader } from "./fds-reader.ts";
import { Mmc5Reader } from "./mmc5-reader.ts";
import { Namco163Reader } from "./namco-163-reader.ts";
import { Sunsoft5bReader } from "./sunsoft-5b-reader.ts";
import { Vrc6Reader } from "./vrc6-reader.ts";
import { Vrc7Reader } from "./vrc7-reader.ts";

export const EXPANSION_READERS: Readonly<Record<ExpansionChip, ChipReaderType>> = {
  vrc6: Vrc6Reader,
  vrc7: Vrc7Reader,
  fds: FdsReader,
  mmc5: Mmc5Reader,
  n163: Namco163Reader,
  "5b": Sunsoft5bReader,
};
