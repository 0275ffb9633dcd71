import { CartuneError } from "@cartune/core/error";
import { CommanderError } from "commander";
import { printableLines, printError } from "./terminal.ts";

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

/** Flags that make no sense together. */
export class UsageError extends CartuneError {
  override readonly name: string = "UsageError";
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  EACCES: "Permission denied.",
  EBUSY: "Another program has it open.",
  EDQUOT: "The disk quota is used up.",
  EEXIST: "A file is in the way.",
  EFBIG: "The file is too large for this disk.",
  EISDIR: "It is a folder, not a file.",
  ELOOP: "Its symbolic links go round in a circle.",
  ENAMETOOLONG: "The name is too long.",
  ENOENT: "No such file or folder.",
  ENOSPC: "The disk is full.",
  ENOTDIR: "Part of the path is a file, not a folder.",
  EPERM: "Permission denied.",
  EROFS: "The disk is read-only.",
};

/** Makes bad input or a refusal by the system into a `CartuneError` that names the file. Bugs pass unchanged. */
export function errorAbout(path: string, error: unknown): unknown {
  if (error instanceof UsageError) return error;
  const reason = reasonFor(error);
  return reason === null ? error : new CartuneError(`${path}: ${reason}`, { cause: error });
}

/** Runs `work`, and puts `path` in front of whatever it has to complain about. */
export function aboutFile<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw errorAbout(path, error);
  }
}

/** Reports an error that ended a command, and gives the exit code for it. */
export function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  const reason = reasonFor(error);
  printError(reason ?? "This is a fault in Cartune, not in your file. Please report it:");
  if (reason === null) {
    process.stderr.write(`${printableLines(String(error instanceof Error ? error.stack : error))}\n`);
  }
  return error instanceof UsageError ? EXIT_USAGE : EXIT_FAILURE;
}

function reasonFor(error: unknown): string | null {
  if (error instanceof CartuneError) return error.message;
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return null;
  return SYSTEM_ERRORS[String(error.code)] ?? error.message;
}
