import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The codes that the source gives to findings: the value of each `code` property, or both if it is a choice. */
export function findingCodes(checkout) {
  const codes = readdirSync(join(checkout, 'src'), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => readFileSync(join(checkout, 'src', name), 'utf8').match(/\bcode:(?! string)[^,;{}]*/g) ?? [])
    .flatMap((property) => [...property.matchAll(/[:?]\s+'([a-z][a-z\d-]+)'/g)].map(([, code]) => code));
  return [...new Set(codes)].sort();
}
