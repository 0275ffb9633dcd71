import { useCodeCache } from "../code-cache.ts";

useCodeCache();
void import("./serve-tasks.ts");
