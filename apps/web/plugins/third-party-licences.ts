import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;

/** Libraries that are compiled into a package without being named in its licence. */
const COMPILED_IN: Partial<Record<string, string>> = {
  libflacjs: "It holds libFLAC (BSD-3-Clause), from https://xiph.org/flac/.",
  "wasm-media-encoders":
    "Its .wasm files hold LAME (LGPL-2.0-or-later), from https://lame.sourceforge.io/, and libvorbis and " +
    "libogg (BSD-3-Clause), from https://xiph.org/. They are unchanged, and can be replaced with other builds.",
};

function describePackage(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<
    string,
    string
  >;
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`## ${name} ${version}`, COMPILED_IN[name], ...texts].filter(Boolean).join("\n\n");
}

/** Writes the licence of every bundled package. Vite's own list leaves out what only workers bundle. */
export function thirdPartyLicences(fileName: string): { forPage: Plugin; forWorkers: Plugin } {
  const folders = new Set<string>();
  const forWorkers: Plugin = {
    name: "bundled-packages",
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = PACKAGE_FOLDER.exec(id)?.[0];
        if (folder) folders.add(folder);
      }
    },
  };
  const forPage: Plugin = {
    ...forWorkers,
    generateBundle() {
      const source = ["# Licences of what the web app bundles", ...[...folders].sort().map(describePackage)];
      this.emitFile({ type: "asset", fileName, source: `${source.join("\n\n")}\n` });
    },
  };
  return { forPage, forWorkers };
}
