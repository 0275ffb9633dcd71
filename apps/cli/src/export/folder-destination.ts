import type { Destination } from "@cartune/export/destination";
import { join } from "node:path";
import { OutputFile } from "../io/output-file.ts";

export function folderDestination(folder: string, overwrite: boolean): Destination {
  return {
    create(name) {
      const file = new OutputFile(join(folder, name), { overwrite });
      return {
        write: (bytes) => file.write(bytes),
        rewriteStart: (bytes) => file.write(bytes, 0),
        commit: () => file.commit(),
        discard: () => file.discard(),
      };
    },
  };
}
