// Everything that `import ... from "cartune"` offers. Each name here is a promise that cannot be taken back.
export type { Cartridge } from "@cartune/core/cartridge";
export { CartuneError } from "@cartune/core/error";
export { Nes, type NesOptions } from "@cartune/core/nes";
export type { Region } from "@cartune/core/timing";
export { type FileBytes, loadCartridge, type LoadOptions, loadSoundtrack } from "./load.ts";
export type { EncodeOptions, RenderOptions, Soundtrack, Track } from "./soundtrack.ts";
