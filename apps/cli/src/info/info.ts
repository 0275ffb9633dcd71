import { readSource } from "../io/read-source.ts";
import { printJson } from "../io/terminal.ts";
import type { InfoOptions } from "./command.ts";

export function info(path: string, options: InfoOptions): void {
  const file = readSource(path, options);
  printJson({
    format: file.format,
    mapper: file.kind === "cartridge" ? file.cartridge.mapper : null,
    region: file.region,
  });
}
