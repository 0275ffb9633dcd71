import { CartuneError } from "@cartune/core/error";
import { REGIONS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import { checkFileSize } from "@cartune/files/limits";
import { openFile } from "@cartune/files/open-file";
import { notify, notifyError } from "../state/notices.ts";
import { present } from "./opening.ts";
import { openGame, withFileName } from "./picked-files.ts";
import type { NamedBytes } from "./picked-files.ts";
import { openSource } from "./source.ts";

const DEMO = new URL("../../../../roms/demo/demo.nes", import.meta.url);

/** What the page's address asks for: `?rom=game.nes`, with `region`, `playlist` and `watch`. */
interface Link {
  readonly rom: URL;
  readonly playlist: URL | null;
  readonly region: Region | undefined;
  /** Sends a `change` event when there is a new build at `rom`. */
  readonly watch: URL | null;
}

function ownAddress(address: string | null): URL | null {
  if (!address) return null;
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : null;
  if (url?.origin === location.origin) return url;
  throw new CartuneError(
    "The link names a file on another site, and Cartune asks no other site for anything. Download the file, then open it here.",
  );
}

function readLink(query: URLSearchParams): Link | null {
  const [rom, playlist, watch] = ["rom", "playlist", "watch"].map((name) => ownAddress(query.get(name)));
  const region = REGIONS.find((name) => name === query.get("region")?.toLowerCase());
  if (query.has("region") && !region)
    throw new CartuneError(`The link's region must be one of ${REGIONS.join(", ")}.`);
  return rom && { rom, playlist, watch, region };
}

function fileNameOf({ pathname }: URL): string {
  const name = pathname.slice(pathname.lastIndexOf("/") + 1);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Stops as soon as the file is too large, whatever its headers claimed. */
function limitSize(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      checkFileSize((size += chunk.length));
      controller.enqueue(chunk);
    },
  });
}

function fetchFile(url: URL): Promise<NamedBytes> {
  const name = fileNameOf(url);
  return withFileName(name, async () => {
    const response = await fetch(url, { cache: "no-cache" }).catch(() => {
      throw new CartuneError("The server did not answer. Check the connection, then reload the page.");
    });
    if (!response.ok) throw new CartuneError(`The server answered ${response.status}. Check the link.`);
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    const collect = new WritableStream<Uint8Array<ArrayBuffer>>({
      write: (chunk) => void chunks.push(chunk),
    });
    await response.body?.pipeThrough(limitSize()).pipeTo(collect);
    return { name, bytes: new Uint8Array(await new Blob(chunks).arrayBuffer()) };
  });
}

async function openLink(
  { rom, playlist, watch }: Link,
  regionChoice: Region | null | undefined,
): Promise<void> {
  const [game, list] = await Promise.all([fetchFile(rom), playlist && fetchFile(playlist)]);
  const opened = await openGame(game, { playlist: list?.bytes });
  if (opened) await present(opened, { regionChoice, watched: watch !== null });
}

/** Reopens the link at each new build, one at a time, for as long as no other source is open. */
function followBuilds(link: Link, builds: EventSource, opening: Promise<void>): void {
  let latest = opening.catch(() => undefined);
  const reopen = async (): Promise<void> => {
    const source = openSource.get();
    if (source && !source.watched) return builds.close();
    await openLink(link, source ? source.regionChoice : link.region);
    notify("info", "Loaded the new build.");
  };
  builds.addEventListener("change", () => {
    latest = latest.then(reopen).catch(notifyError);
  });
}

/** Once another source is open, a reload must not bring the linked one back. */
function forgetLinkAtNextSource(): void {
  const linked = openSource.get()?.saveKey;
  const unsubscribe = openSource.subscribe(() => {
    if (openSource.get()?.saveKey === linked) return;
    unsubscribe();
    history.replaceState(null, "", location.pathname + location.hash);
  });
}

/** Opens what the page's address names, if anything. */
export async function openLinkedFile(): Promise<void> {
  const link = readLink(new URLSearchParams(location.search));
  if (!link) return;
  const opening = openLink(link, link.region);
  if (link.watch) followBuilds(link, new EventSource(link.watch), opening);
  await opening;
  forgetLinkAtNextSource();
}

export async function openDemo(): Promise<void> {
  await present(openFile((await fetchFile(DEMO)).bytes, { name: "Star Song.nes" }));
}
