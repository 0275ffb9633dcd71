import { CartuneError } from "@cartune/core/error";
import { checkFileSize, MAX_TEXT_BYTES } from "../limits.ts";
import { decodeLines } from "../text/decode-text.ts";
import { debugFileLabels } from "./debug-file.ts";
import type { Label } from "./label.ts";

/** `al 008000 .name`, from `ld65 -Ln`. VICE itself writes `C:` before the address. */
const LABEL_LINE = /^al\s+(?:C:)?([\da-f]{1,8})\s+\.?(\S+)$/i;

/** Reads a debug file or a label file of ld65. */
export function readLabels(bytes: Uint8Array): Label[] {
  checkFileSize(bytes.length, MAX_TEXT_BYTES);
  const lines = decodeLines(bytes).map((line) => line.trim());
  const isDebugFile = lines.some((line) => /^version\s+major=/.test(line));
  const labels = isDebugFile ? debugFileLabels(lines) : lines.flatMap(labelOfLine);
  if (labels.length > 0) return labels;
  throw new CartuneError(
    isDebugFile
      ? "This debug file has no symbols. Assemble with ca65 -g."
      : "No labels were found. Give a file from ld65 --dbgfile or ld65 -Ln.",
  );
}

function labelOfLine(line: string): Label[] {
  const [, digits, name] = LABEL_LINE.exec(line) ?? [];
  return name ? [{ name, value: parseInt(digits, 16) }] : [];
}
