import { expose } from "comlink";
import { createSoundtrackReader } from "./soundtrack-reader.ts";

expose(createSoundtrackReader());
