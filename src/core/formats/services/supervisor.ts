export type Sections = Map<string, Map<string, string>>;

/** Reads supervisord's INI files, in which an indented line goes on with the value above it. */
export function parseSupervisorConfig(text: string): Sections {
  const sections: Sections = new Map();
  let section: Map<string, string> | undefined;
  let last: { key: string; indent: number } | undefined;
  for (const raw of text.split('\n')) {
    const line = raw.split(/(?:^|\s)[;#]/, 1)[0]!.trim();
    const indent = raw.length - raw.trimStart().length;
    const separator = line.search(/[=:]/);
    if (!line) continue;
    if (section && last && indent > last.indent) {
      section.set(last.key, `${section.get(last.key)} ${line}`.trimStart());
    } else if (line.startsWith('[')) {
      sections.set(line.slice(1, line.indexOf(']')), (section = new Map<string, string>()));
      last = undefined;
    } else if (section && separator > 0) {
      last = { key: line.slice(0, separator).trim().toLowerCase(), indent };
      section.set(last.key, line.slice(separator + 1).trim());
    }
  }
  return sections;
}

/** Splits at spaces or another separator, outside quotes, as supervisord and execline do. Nothing is expanded. */
export function splitQuoted(text: string, separator = '\\s'): string[] {
  const words = text.match(new RegExp(`(?:"[^"]*"|'[^']*'|[^${separator}"'])+`, 'g')) ?? [];
  return words.map((word) => word.trim().replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}
