export type { Cartridge } from "@cartune/core/cartridge";
export { CartuneError } from "@cartune/core/error";
export type { Region } from "@cartune/core/timing";
export { loadCartridge } from "@cartune/files/open-file";
