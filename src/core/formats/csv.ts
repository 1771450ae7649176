import { parse } from 'csv-parse/sync';

/** The fields of one CSV record, as buildx and BuildKit read a flag's value. Undefined if its quotes are misplaced. */
export function splitRecord(text: string): string[] | undefined {
  try {
    // Naming a delimiter that never occurs keeps line breaks inside values.
    return parse(text, { record_delimiter: '\0' }).flat();
  } catch {
    return undefined;
  }
}
