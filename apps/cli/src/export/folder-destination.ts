import type { Destination } from "@cartune/export/destination";
import { join } from "node:path";
import { OutputFile } from "../io/output-file.ts";

export function folderDestination(folder: string, overwrite: boolean): Destination {
  return { create: (name) => new OutputFile(join(folder, name), { overwrite }) };
}
