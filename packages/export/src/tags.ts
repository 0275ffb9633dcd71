/** What a file says about itself. Tags that are empty or missing are left out. */
export interface Tags {
  readonly title?: string;
  readonly album?: string;
  readonly artist?: string;
  readonly copyright?: string;
  readonly trackNumber?: number;
}

/** The tags that have a value, under the names that a format gives them. */
export function namedTags(tags: Tags, names: Readonly<Record<keyof Tags, string>>): [string, string][] {
  const keys = Object.keys(names) as (keyof Tags)[];
  return keys.filter((key) => tags[key]).map((key) => [names[key], String(tags[key])]);
}
