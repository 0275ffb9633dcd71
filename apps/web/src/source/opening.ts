import { openFile } from "@cartune/files/open-file";
import { openSource } from "./source.ts";

const DEMO = new URL("../../../../roms/demo/demo.nes", import.meta.url);

let serial = 0;

async function openBytes(bytes: ArrayBuffer, name: string): Promise<void> {
  const file = openFile(new Uint8Array(bytes), { name });
  const id = new Uint32Array(await crypto.subtle.digest("SHA-256", bytes))[0].toString(16);
  openSource.set({ id, serial: ++serial, title: file.name.replace(/\.[^.]*$/, ""), file });
}

export async function openPickedFiles([file]: File[]): Promise<void> {
  await openBytes(await file.arrayBuffer(), file.name);
}

export async function openDemo(): Promise<void> {
  await openBytes(await (await fetch(DEMO)).arrayBuffer(), "demo.nes");
}
