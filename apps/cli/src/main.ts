#!/usr/bin/env node
import { fillCodeCache, useCodeCache } from "./code-cache.ts";

fillCodeCache();
useCodeCache();
void import("./program.ts").then(({ runProgram }) => runProgram());
