import fc from 'fast-check';
import { parseEntry, parseInstance } from '../../../src/core/formats/binfmt/entry.ts';
import { matches, pickHandler } from '../../../src/core/formats/binfmt/match.ts';
import { qemuRule, typicalProgram } from '../../../src/core/formats/binfmt/qemu.ts';
import { formatRule, parseRule } from '../../../src/core/formats/binfmt/rule.ts';
import { ARCHITECTURES } from '../../../src/core/formats/platform/architectures.ts';
import { Failure } from '../../../src/core/runtime/failure.ts';
import { ruleTexts } from './rules.js';

test.each([
  [':a:M::x', 'length is 7 bytes'],
  ['name:M::x::/bin/cat:', 'number of fields is 2 with "n" as the delimiter'],
  [':name:M::x::/bin/cat', 'number of fields is 6 with ":" as the delimiter, and must be 7; the ":" before the flags'],
  ['FnameFMFFxFF/bin/catF', 'delimiter'],
  [':a/b:M::x::/bin/cat:', 'name "a/b" holds a slash'],
  [':status:M::x::/bin/cat:', 'name "status" is reserved'],
  [':name:m::x::/bin/cat:', 'type is "m"'],
  [':name:M:0x10:x::/bin/cat:', 'offset is "0x10"'],
  [':name:M:255:xy::/bin/cat:', 'offset ends the match at byte 257'],
  [':name:M::::/bin/cat:', 'magic is empty'],
  [':name:M::\\x7g::/bin/cat:', 'magic holds "\\x7g"'],
  [':name:M::xy:\\xff:/bin/cat:', 'mask is 1 bytes long'],
  [':name:E::a/b::/bin/cat:', 'extension "a/b" holds a slash'],
  [':name:M::x:::', 'interpreter is empty'],
  [':name:M::x::/bin/cat:F\r\n', 'flags field holds "\\r"'],
])('The rule %j is refused for its %s', (rule, reason) => {
  expect(() => parseRule(rule)).toThrow(`The rule's ${reason}`);
});

test('Any text is either refused with a field, or is a rule that survives being written and read again', () => {
  const survives = (text) => {
    let rule;
    try {
      rule = parseRule(text);
    } catch (thrown) {
      return expect(thrown).toBeInstanceOf(Failure);
    }
    if (formatRule(rule).length <= 1920) expect(parseRule(formatRule(rule))).toEqual(rule);
  };
  fc.assert(fc.property(fc.oneof(ruleTexts, fc.string({ minLength: 11 })), survives), { seed: 4, numRuns: 1000 });
});

test('An entry with flags and lines from a later kernel is still read', () => {
  const text = 'enabled\ninterpreter /opt/my qemu\nflags: POCFT\nowner 0\noffset 2\nmagic 7f45\nmask ff00\nnew thing\n';
  expect(parseEntry('q', text)).toEqual({
    name: 'q',
    enabled: true,
    interpreter: '/opt/my qemu',
    flags: 'POCFT',
    offset: 2,
    magic: '7f45',
    mask: 'ff00',
  });
});

test('An entry of an unknown kind matches nothing', () => {
  const instance = parseInstance(
    new Map(Object.entries({ status: 'enabled\n', odd: 'enabled\ninterpreter /x\nflags: \nbpf odd\n' })),
    '',
  );
  expect(instance.entries).toHaveLength(1);
  expect(pickHandler(instance, { path: '/x', header: Buffer.alloc(256) })).toBeUndefined();
});

test('With no status file, /proc/filesystems tells unmounted from absent', () => {
  expect(parseInstance(new Map(), 'nodev\tproc\nnodev\tbinfmt_misc\n').state).toBe('unmounted');
  expect(parseInstance(new Map(), 'nodev\tproc\n').state).toBe('absent');
});

test.each(ARCHITECTURES)(
  "Our rule for $name matches its programs, position-independent ones too, and nobody else's",
  (own) => {
    const rule = qemuRule(own, '/qemu', 'F');
    expect(ARCHITECTURES.filter((each) => matches(rule, typicalProgram(each)))).toEqual([own]);

    const withBytes = (type, osAbi) => {
      const { header, path } = typicalProgram(own);
      header[own.elf.endian === 'little' ? 16 : 17] = type;
      header[7] = osAbi;
      return { header, path };
    };
    expect(matches(rule, withBytes(3, 3))).toBe(true);
    expect(matches(rule, withBytes(1, 0))).toBe(false);
  },
);
