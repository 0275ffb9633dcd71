import { CartuneError } from "@cartune/core/error";
import type { OpenedFile } from "@cartune/files/open-file";
import type { IncomingMessage, ServerResponse } from "node:http";
import { readSource, sourcePaths } from "../io/read-source.ts";
import { note, warn } from "../io/terminal.ts";
import { BINARY_TYPE, type Resource } from "./app-files.ts";
import type { PlayOptions } from "./command.ts";
import { watchFiles } from "./watch-files.ts";

const PLAYLIST_PATH = "game/beside/playlist.m3u";
const EVENTS_PATH = "game/watch/events";

/** The one file that the server offers the page, unpacked and patched, and the news of its rebuilds. */
export class ServedGame {
  private file: OpenedFile;
  /** Differs between runs too, so that a page which outlives its server catches up. */
  private version = Date.now();
  private readonly name: string;
  private readonly listeners = new Set<ServerResponse>();

  constructor(
    private readonly path: string,
    private readonly options: PlayOptions,
  ) {
    this.file = readSource(path, options);
    // A browser would take a name of dots for a step between folders.
    this.name = /^\.*$/.test(this.file.name) ? "game" : this.file.name;
  }

  /** Tells the page what to open. */
  query(): string {
    const { file, options } = this;
    // The page sees neither the flags nor the name of the archive that the file came in.
    const needsRegion =
      options.region !== undefined || (file.kind === "cartridge" && file.regionSource === "name");
    const query = new URLSearchParams({ rom: `game/${encodeURIComponent(this.name)}` });
    if (needsRegion) query.set("region", file.region);
    if (file.kind === "nsf" && file.playlist) query.set("playlist", PLAYLIST_PATH);
    if (options.watch) query.set("watch", EVENTS_PATH);
    return `?${query.toString().replaceAll("%2F", "/")}`;
  }

  resource(path: string): Resource | undefined {
    const { file } = this;
    if (path === `/game/${this.name}`) return { type: BINARY_TYPE, bytes: file.bytes };
    const playlist = path === `/${PLAYLIST_PATH}` && file.kind === "nsf" ? file.playlist : undefined;
    return playlist && { type: BINARY_TYPE, bytes: playlist };
  }

  isEventStream(path: string): boolean {
    return this.options.watch === true && path === `/${EVENTS_PATH}`;
  }

  addListener(request: IncomingMessage, response: ServerResponse): void {
    const known = request.headers["last-event-id"];
    const hasMissedOne = known !== undefined && known !== String(this.version);
    response.writeHead(200, { "Content-Type": "text/event-stream" });
    response.write(hasMissedOne ? this.changeEvent() : `id: ${this.version}\n\n`);
    this.listeners.add(response);
    response.on("close", () => this.listeners.delete(response));
  }

  /** Returns how to stop. */
  watch(): () => void {
    return watchFiles(sourcePaths(this.path, this.options), () => this.reload());
  }

  private reload(): void {
    try {
      this.file = readSource(this.path, this.options);
    } catch (error) {
      if (!(error instanceof CartuneError)) throw error;
      warn(`${error.message} The last whole build stays loaded.`);
      return;
    }
    this.version = Math.max(Date.now(), this.version + 1);
    for (const listener of this.listeners) listener.write(this.changeEvent());
    note(`Reloaded ${this.path}.`);
  }

  private changeEvent(): string {
    return `event: change\nid: ${this.version}\ndata: ${this.version}\n\n`;
  }
}
