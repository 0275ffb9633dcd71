/** A mask that changes no index, but shows V8 that adding to one cannot overflow. */
export const ANY_INDEX = 0x3fff_ffff;
