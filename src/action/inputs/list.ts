import { parse, type Options } from 'csv-parse/sync';

/** How an input is cut into items. These are the rules of docker/build-push-action; no line is a comment. */
export type ListRule = keyof typeof RULES;

const RULES = {
  /** Commas and line ends both separate. */
  csv: (text: string) =>
    tidy(records(text.trim()).flatMap((fields) => (fields.length > 1 ? fields : fields.join().split(',')))),
  /** One item a line. Quotes round a whole item let it span lines. */
  lines: (text: string) => tidy(entries(text.trim())),
  /** The same, but quotes inside an item stay: buildx reads it as CSV again. */
  attributes: (text: string) => tidy(records(text.trim(), { delimiter: '\0' }).flat()),
  /** Quotes mean nothing. */
  raw: (text: string) => tidy(text.split(/[\r\n]+/)),
  /** Like `lines`, but spaces belong to the value. */
  secrets: (text: string) => entries(text).filter((entry) => entry.trim()),
};

/** Throws if a quote is never closed. */
export function parseList(text: string, rule: ListRule): string[] {
  return RULES[rule](text);
}

/** `KEY=value`, cut at the first equals sign. With none, there is no key. */
export function splitPair(item: string): [key: string, value: string] {
  const equals = item.indexOf('=');
  return [item.slice(0, Math.max(equals, 0)), item.slice(equals + 1)];
}

function entries(text: string): string[] {
  return records(text.replace(/^[^"=\r\n]+=[[{].*$/gm, protectJson)).map((fields) => fields.join());
}

function records(text: string, options?: Options): string[][] {
  return parse(text, {
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
    record_delimiter: ['\r\n', '\n', '\r'],
    ...options,
  });
}

// CSV would take the strings in ["a","b","c"] for quoted fields, and strip their quotes.
function protectJson(line: string): string {
  // A line inside a quoted item has its quotes doubled, or has none.
  const hasLoneQuote = line.replaceAll('""', '').includes('"');
  return hasLoneQuote && isJson(splitPair(line)[1]) ? `"${line.replaceAll('"', '""')}"` : line;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function tidy(items: string[]): string[] {
  return items.map((item) => item.trim()).filter(Boolean);
}
