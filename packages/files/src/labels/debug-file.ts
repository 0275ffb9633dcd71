import type { Label } from "./label.ts";

const INES_HEADER_SIZE = 16;
/** A damaged file may have scopes that contain each other. */
const MAX_SCOPE_DEPTH = 16;
const RECORD = /^(seg|scope|sym)\s+(.*)$/;
const FIELD = /(?:^|,)(\w+)=(?:"([^"]*)"|([^,]*))/g;

type Fields = Partial<Record<string, string>>;
type Records = Map<string | undefined, Fields>;

/** The symbols in the lines of a file from `ld65 --dbgfile`. */
export function debugFileLabels(lines: readonly string[]): Label[] {
  const records: Record<string, Records> = { seg: new Map(), scope: new Map(), sym: new Map() };
  for (const line of lines) {
    const [, kind, text] = RECORD.exec(line) ?? [];
    if (!kind) continue;
    const fields: Fields = Object.fromEntries(
      [...text.matchAll(FIELD)].map(([, key, quoted, bare]) => [key, quoted ?? bare]),
    );
    records[kind].set(fields.id, fields);
  }
  // Only in a file that begins with the header is a place in the file known to be one in the cartridge.
  const images = new Set(
    [...records.seg.values()]
      .filter(({ ooffs, size }) => Number(ooffs) === 0 && Number(size) <= INES_HEADER_SIZE)
      .map(({ oname }) => oname),
  );
  return [...records.sym.values()].flatMap((symbol): Label[] => {
    const value = Number(symbol.val);
    if (!symbol.name || !Number.isInteger(value)) return [];
    const name = [...scopeNames(records.scope, symbol.scope), symbol.name].join("::");
    const segment = symbol.seg === undefined ? undefined : records.seg.get(symbol.seg);
    const prgOffset = Number(segment?.ooffs) + value - Number(segment?.start) - INES_HEADER_SIZE;
    return [images.has(segment?.oname) && prgOffset >= 0 ? { name, value, prgOffset } : { name, value }];
  });
}

function scopeNames(scopes: Records, innermost: string | undefined): string[] {
  const names: string[] = [];
  for (let scope = scopes.get(innermost); scope?.name && names.length < MAX_SCOPE_DEPTH;) {
    names.unshift(scope.name);
    scope = scope.parent === undefined ? undefined : scopes.get(scope.parent);
  }
  return names;
}
