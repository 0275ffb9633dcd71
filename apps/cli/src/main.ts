#!/usr/bin/env node
import { exitCodeFor } from "./io/failure.ts";
import { endQuietlyOnClosedPipe } from "./io/terminal.ts";
import { createProgram } from "./program.ts";

endQuietlyOnClosedPipe();
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
