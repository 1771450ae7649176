import { usageFailure } from '../../runtime/failure.ts';
import { splitRecord } from '../csv.ts';

/** buildx's `key=value,key=value`, in order. */
export type Attributes = Record<string, string>;

/** The text is one CSV record, so a field that holds a comma is quoted whole. `flag` names it in errors. */
export function parseAttributes(flag: string, text: string): Attributes {
  const pairs = splitFields(flag, text).map((field, index): [string, string] => {
    const equals = field.indexOf('=');
    // The text is not repeated: it may hold a token.
    if (equals < 1) throw malformed(flag, `its field ${index + 1} is not of the form key=value`);
    return [field.slice(0, equals).trim(), field.slice(equals + 1)];
  });
  return Object.fromEntries(pairs.map(([key, value]) => [isCaseSensitive(key) ? key : key.toLowerCase(), value]));
}

export function formatAttributes(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([key, value]) => `${key}=${value}`)
    .map((field) => (/[",\r\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field))
    .join(',');
}

/** Go's reading of a switch, in which BuildKit also takes an empty value for true. */
export function isSwitchedOn(value: string | undefined): boolean {
  return value !== undefined && /^(|1|t|true)$/i.test(value);
}

export function splitFields(flag: string, text: string): string[] {
  const fields = splitRecord(text);
  if (!fields) throw malformed(flag, 'its quotes do not enclose a whole field');
  return fields;
}

function isCaseSensitive(key: string): boolean {
  return /^(env\.|annotation)/.test(key);
}

function malformed(flag: string, reason: string): Error {
  return usageFailure({
    code: 'attributes-invalid',
    message: `A value of ${flag} cannot be read: ${reason}.`,
    fix: 'Write key=value pairs with commas between them. Quote a whole pair that holds a comma: `"key=a,b"`.',
  });
}
