import fc from 'fast-check';

const mostly = (good, ...odd) => fc.oneof({ arbitrary: good, weight: 12 }, fc.constantFrom(...odd));
const of = (...values) => fc.constantFrom(...values);
const escapes = (count) => '\\xff'.repeat(count);

const piece = mostly(
  of('\\x7f', '\\x00', '\\xFe', 'E', '\\x3a'),
  '\\x7',
  '\\xg0',
  '\\',
  '\\\\',
  '\\n',
  'é',
  '/',
  '.',
  ' ',
);
const magicAndMask = mostly(
  fc
    .tuple(fc.array(piece, { minLength: 1, maxLength: 4 }), of(undefined, 0, 0, 0, 1))
    .map(([pieces, surplus]) => [pieces.join(''), surplus === undefined ? '' : escapes(pieces.length + surplus)]),
  ['', ''],
  ['m'.repeat(256), ''],
  ['m'.repeat(257), ''],
  [escapes(230), escapes(230)],
  [escapes(240), escapes(240)],
);

/** Rules that are right, or nearly so: any field may be odd, and one may be missing or doubled. */
export const ruleTexts = fc
  .record({
    delimiter: mostly(of(':', ':', '|', ','), ' ', '#', '/', 'M', 'P', 'F', 'z', 'a', 'x', '7', '\\', 'E', '\n', 'é'),
    name: mostly(
      of('n', 'qemu-test', 'two words', 'ü'),
      '',
      '.',
      '..',
      '...',
      'a/b',
      'status',
      'register',
      'n'.repeat(255),
      'n'.repeat(256),
    ),
    type: mostly(of('M', 'M', 'E'), '', 'm', 'ME', 'X'),
    offset: mostly(of('', '0', '3', '252'), '255', '256', '-1', '-0', '+2', '007', '0x1', '1 ', '1\n', '9999999999'),
    pattern: magicAndMask,
    interpreter: mostly(of('/bin/true'), ''),
    flags: mostly(of('', 'F', 'C', 'OCF', 'FPC', 'PP'), 'f', 'Z', 'F ', 'F\r'),
    ending: mostly(of('', '\n'), '\n\n'),
    slip: mostly(of('none'), 'drop', 'add'),
  })
  .map(({ delimiter, name, type, offset, pattern, interpreter, flags, ending, slip }) => {
    const fields = ['', name, type, offset, ...pattern, interpreter, flags];
    return { none: fields, drop: fields.slice(0, -1), add: [...fields, ''] }[slip].join(delimiter) + ending;
  });
