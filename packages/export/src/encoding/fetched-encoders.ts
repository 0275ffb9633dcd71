// In the web app this stands in for the library's own loaders, which fetch a data: URL that its content
// security policy forbids. The "web-app" condition in package.json makes the choice.
import { createEncoder } from "wasm-media-encoders";
import type { WasmMediaEncoder } from "wasm-media-encoders";
import mp3Url from "wasm-media-encoders/wasm/mp3?url";
import oggUrl from "wasm-media-encoders/wasm/ogg?url";

export async function createMp3Encoder(): Promise<WasmMediaEncoder<"audio/mpeg">> {
  return createEncoder("audio/mpeg", await download(mp3Url));
}

export async function createOggEncoder(): Promise<WasmMediaEncoder<"audio/ogg">> {
  return createEncoder("audio/ogg", await download(oggUrl));
}

/** As bytes, since not every static host gives .wasm the media type that streaming compilation insists on. */
async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The encoder could not be loaded (HTTP ${response.status}).`);
  return response.arrayBuffer();
}
