import { usageFailure, type Failure } from '../../runtime/failure.ts';
import type { Rule } from './entry.ts';
import { HEADER_SIZE } from './match.ts';

const LENGTH = { least: 11, most: 1920 };
const MAX_NAME_LENGTH = 255;
const FIELDS = ['name', 'type', 'offset', 'magic', 'mask', 'interpreter', 'flags'] as const;

type Field = (typeof FIELDS)[number];

/** Accepts what `create_entry` in the kernel's fs/binfmt_misc.c accepts, but says which field is wrong. */
export function parseRule(text: string): Rule {
  const length = Buffer.byteLength(text);
  if (length < LENGTH.least || length > LENGTH.most) {
    throw invalid('length', `is ${length} bytes, and must be from ${LENGTH.least} to ${LENGTH.most}`);
  }
  const { name, type, offset, magic, mask, interpreter, flags } = splitFields(text);
  checkName(name);
  if (type !== 'M' && type !== 'E') throw invalid('type', `is "${type}", and must be M (magic) or E (extension)`);
  const pattern = type === 'M' ? parseMagic(offset, magic, mask) : parseExtension(magic);
  if (!interpreter) throw invalid('interpreter', 'is empty');
  return { name, interpreter, flags: parseFlags(flags), ...pattern };
}

/** The line to write to `register`, or to a file of binfmt.d. */
export function formatRule({ name, interpreter, flags, offset = 0, magic = '', mask = '', extension }: Rule): string {
  const pattern = extension === undefined ? ['M', offset, escapeHex(magic), escapeHex(mask)] : ['E', '', extension, ''];
  const fields = [name, ...pattern, interpreter, flags];
  const delimiter = [...':|,!@%^&~\x01'].find((character) => !fields.join('').includes(character)) ?? '\x02';
  return ['', ...fields].join(delimiter);
}

export function escapeHex(hex: string): string {
  return hex.replace(/../g, '\\x$&');
}

function splitFields(text: string): Record<Field, string> {
  const delimiter = text.charAt(0);
  // The kernel would read on past the end: it pads the rule with the delimiter, and takes these for more of the flags.
  if (/[POCF]|\P{ASCII}/u.test(delimiter) || (delimiter === '\n' && !text.endsWith('\n'))) {
    throw invalid('delimiter', `is its first character, ${JSON.stringify(delimiter)}, which cannot separate fields`);
  }
  const values: string[] = [];
  const body = text.replace(/\n$/, '');
  for (let start = 1; start <= body.length;) {
    const end = endOfField(body, start, FIELDS[values.length], values[1] === 'M');
    values.push(body.slice(start, end));
    start = end + 1;
  }
  if (values.length !== FIELDS.length) {
    const hint =
      values.length === FIELDS.length - 1 ? `; the "${delimiter}" before the flags is needed even with none` : '';
    throw invalid('number of fields', `is ${values.length} with "${delimiter}" as the delimiter, and must be 7${hint}`);
  }
  const withZero = FIELDS.find((_, index) => values[index]?.includes('\0'));
  if (withZero) throw invalid(withZero, 'holds a zero byte, which must be written \\x00');
  return Object.fromEntries(FIELDS.map((field, index) => [field, values[index]])) as Record<Field, string>;
}

/** A letter or digit may be the delimiter, and then does not count as one where it is the type or part of an escape. */
function endOfField(text: string, start: number, field: Field | undefined, isMagic: boolean): number {
  const hasEscapes = isMagic && (field === 'magic' || field === 'mask');
  let end = field === 'type' && /[ME]/.test(text.charAt(start)) ? start + 1 : start;
  while (end < text.length && text[end] !== text[0]) {
    const escape = hasEscapes ? /^\\x[0-9a-fA-F]{0,2}/.exec(text.slice(end, end + 4)) : null;
    end += escape?.[0].length ?? 1;
  }
  return end;
}

function checkName(name: string): void {
  if (!name) throw invalid('name', 'is empty');
  if (name.includes('/')) throw invalid('name', `"${name}" holds a slash, but it becomes a file's name`);
  if (['.', '..', 'register', 'status'].includes(name)) throw invalid('name', `"${name}" is reserved`);
  if (Buffer.byteLength(name) > MAX_NAME_LENGTH) throw invalid('name', `is longer than ${MAX_NAME_LENGTH} bytes`);
}

function parseMagic(offsetText: string, magicText: string, maskText: string): Pick<Rule, 'offset' | 'magic' | 'mask'> {
  if (!/^((\+?\d+|-0+)\n?)?$/.test(offsetText)) {
    throw invalid('offset', `is "${offsetText}", and must be empty or a decimal number that is not negative`);
  }
  const offset = Math.abs(Number(offsetText));
  const [magic, mask] = [unescape('magic', magicText), unescape('mask', maskText)];
  if (magic.length === 0) throw invalid('magic', 'is empty');
  if (mask.length > 0 && mask.length !== magic.length) {
    throw invalid('mask', `is ${mask.length} bytes long, and must be empty or as long as the magic (${magic.length})`);
  }
  if (offset + magic.length > HEADER_SIZE) {
    const field = magic.length > HEADER_SIZE ? 'magic' : 'offset';
    throw invalid(field, `ends the match at byte ${offset + magic.length}, but the kernel reads only ${HEADER_SIZE}`);
  }
  return { offset, magic: magic.toString('hex'), ...(mask.length > 0 && { mask: mask.toString('hex') }) };
}

function unescape(field: Field, text: string): Buffer {
  const broken = /\\x(?![0-9a-fA-F]{2}).{0,2}/s.exec(text);
  if (broken) throw invalid(field, `holds "${broken[0]}", but \\x takes two hexadecimal digits`);
  // Any other backslash stays, and shields the character after it.
  const bytes = Buffer.from(text)
    .toString('latin1')
    .replace(/\\(?:x(..)|.)/gs, (kept, hex?: string) => (hex ? String.fromCharCode(parseInt(hex, 16)) : kept));
  return Buffer.from(bytes, 'latin1');
}

function parseExtension(extension: string): Pick<Rule, 'extension'> {
  if (!extension) throw invalid('extension', 'is empty');
  if (extension.includes('/')) throw invalid('extension', `"${extension}" holds a slash`);
  return { extension };
}

function parseFlags(text: string): string {
  const unknown = /[^POCF]/.exec(text);
  if (unknown) throw invalid('flags', `field holds ${JSON.stringify(unknown[0])}, and may hold only P, O, C and F`);
  const given = text.replace('C', 'OC');
  return [...'POCF'].filter((flag) => given.includes(flag)).join('');
}

function invalid(field: string, reason: string): Failure {
  return usageFailure({
    code: 'binfmt-rule-invalid',
    message: `The rule's ${field} ${reason}.`,
    fix: "Write it as ':name:type:offset:magic:mask:interpreter:flags', in single quotes.",
  });
}
