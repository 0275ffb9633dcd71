import { plainText } from "@cartune/files/text/plain-text";
import { once } from "node:events";

/** Writes a line of results to stdout as it is. Text from a file goes through `plainText` first. */
export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/** Writes one piece of a long result, and waits while a slow reader catches up. */
export async function printPiece(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export function printJson(value: unknown): void {
  // JSON.stringify leaves these controls alone, and some terminals obey them.
  const escape = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  print(JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, escape));
}

/** Writes one line of progress or advice to stderr. */
export function note(message: string): void {
  process.stderr.write(`${plainText(message)}\n`);
}

/** Replaces the line that says what is being waited for; "" removes it. Only a terminal gets it. */
export function showStatus(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(`\r\x1b[K${plainText(text).slice(0, (stderr.columns || 80) - 1)}`);
}

export function warn(message: string): void {
  note(`cartune: warning: ${message}`);
}

export function printError(message: string): void {
  note(`cartune: ${message}`);
}

/** Like `plainText`, but keeps line breaks. */
export function printableLines(text: string): string {
  return text.split("\n").map(plainText).join("\n");
}

/** `cartune trace ... | head` is not a failure. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE" || error.code === "EOF") process.exit();
    printError(`Cannot write the output: ${error.message}`);
    process.exit(1);
  });
  // With nobody left to read the warnings, the work still goes on.
  process.stderr.on("error", () => undefined);
}
