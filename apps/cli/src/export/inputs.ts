import { CartuneError } from "@cartune/core/error";
import { safeFileName, UniqueNames } from "@cartune/export/file-names";
import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { errorAbout } from "../io/failure.ts";
import { realPath } from "../io/real-path.ts";

/** What is taken from a folder. A file that is named outright may be called anything. */
const EXTENSIONS = /(\.(nes|nsfe?|zip|gz))+$/i;

export interface Input {
  readonly path: string;
  /** A relative path without extension that no other input has, for its output. */
  readonly name: string;
}

export interface Inputs {
  readonly files: readonly Input[];
  /** Several paths or a folder were given, even if only one file came of it. */
  readonly isBatch: boolean;
  readonly problems: readonly unknown[];
}

/** The files that the arguments name, each once, with those in folders and their subfolders. */
export function listInputs(paths: readonly string[]): Inputs {
  const files = new Map<string, Input>();
  const names = new UniqueNames();
  const problems: unknown[] = [];

  function addFile(path: string, parents: readonly string[]): void {
    const real = realPath(path);
    if (files.has(real)) return;
    const name = join(
      ...[...parents, basename(path).replace(EXTENSIONS, "")].map((part) => safeFileName(part)),
    );
    files.set(real, { path, name: names.claim(name) });
  }

  /** Returns how many files it found. Links to folders are not followed, so it cannot go round in a circle. */
  function addFolder(folder: string, parents: readonly string[]): number {
    let found = 0;
    try {
      const entries = readdirSync(folder, { withFileTypes: true }).filter(
        ({ name }) => !name.startsWith("."),
      );
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) found += addFolder(path, [...parents, entry.name]);
        else if (EXTENSIONS.test(entry.name) && (entry.isFile() || entry.isSymbolicLink())) {
          addFile(path, parents);
          found++;
        }
      }
    } catch (error) {
      problems.push(errorAbout(folder, error));
    }
    return found;
  }

  for (const path of paths) {
    if (!isFolder(path)) addFile(path, []);
    else if (addFolder(path, []) === 0)
      problems.push(new CartuneError(`${path}: The folder holds no .nes, .nsf, .nsfe, .zip or .gz file.`));
  }
  return { files: [...files.values()], isBatch: paths.length > 1 || isFolder(paths[0]), problems };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it as a file will say what is wrong.
    return false;
  }
}
