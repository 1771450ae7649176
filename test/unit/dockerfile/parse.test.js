import fc from 'fast-check';
import { expand } from '../../../src/core/formats/dockerfile/expand.ts';
import { parseDockerfile } from '../../../src/core/formats/dockerfile/parse.ts';
import { Unreadable } from '../../../src/core/formats/dockerfile/unreadable.ts';
import { splitRecord } from '../../../src/core/formats/csv.ts';
import { takeFlags } from '../../../src/core/formats/dockerfile/words.ts';
import { listCommands } from '../../../src/core/formats/shell/syntax.ts';

const SEEDED = { seed: 20_261, numRuns: 500 };
const soup = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 25 }).map((parts) => parts.join(''));
const outline = (text) =>
  parseDockerfile(text).instructions.map(({ keyword, line, endLine }) => `${keyword} ${line}-${endLine}`);

function readOrGiveUp(read) {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
  }
}

describe('instructions', () => {
  test.each([
    ['comments and blank lines inside a continuation', 'RUN a \\\n  # why\n\n  b\nUSER c', ['RUN 1-4', 'USER 5-5']],
    ['spaces after the backslash', 'RUN a \\ \t\n b', ['RUN 1-2']],
    ['two backslashes, which end the line', 'ENV A=b\\\\\nUSER c', ['ENV 1-1', 'USER 2-2']],
    ['a continuation at the end of the file', 'RUN a \\', ['RUN 1-1']],
    ['a keyword that is split', 'R\\\nUN a', ['RUN 1-2']],
    ['a comment that ends in a backslash', '# a \\\nRUN b', ['RUN 2-2']],
    ['the escape directive', '# check=skip=all\n#  ESCAPE = `\nWORKDIR C:\\\nRUN a `\n b', ['WORKDIR 3-3', 'RUN 4-5']],
    ['a directive after a comment, which is a comment', '# hello\n# escape=`\nRUN a \\\n b', ['RUN 3-4']],
    ['two heredocs after a continuation', 'RUN cat <<A \\\n 3<<-"B"\nFROM x\nA\n\tB\nUSER c', ['RUN 1-5', 'USER 6-6']],
    ['a heredoc with a space', 'RUN cat << A\nA \nA', ['RUN 1-3']],
    ['a heredoc in ONBUILD', 'ONBUILD COPY <<A /a\nA', ['ONBUILD 1-2']],
    [
      '<< in quotes, in JSON or in another instruction',
      'RUN echo "<<A"\nRUN ["a", "<<A"]\nENV A <<A',
      ['RUN 1-1', 'RUN 2-2', 'ENV 3-3'],
    ],
    ['<< on a line with an odd quote', "RUN cat <<A it's\nUSER b", ['RUN 1-1', 'USER 2-2']],
    ['a shift and a here-string', 'RUN echo $((1<<2)) <<<a', ['RUN 1-1']],
  ])('%s', (_, text, expected) => expect(outline(text)).toEqual(expected));

  test('flags lose their quotes, and end at the first other word', () => {
    expect(takeFlags(` --mount="a b",c --x=\\"y  make --jobs`, '\\')).toEqual({
      flags: ['--mount=a b,c', '--x="y'],
      rest: 'make --jobs',
    });
    expect(takeFlags('--a -- --b', '\\')).toEqual({ flags: ['--a'], rest: '--b' });
    expect(splitRecord('type=cache,"id=a,""b""",ro')).toEqual(['type=cache', 'id=a,"b"', 'ro']);
  });

  test('how a file is saved does not change what it says', () => {
    const clean = [
      ['FROM', '--platform=$BUILDPLATFORM', 'golang', 'AS', 'сборка'],
      ['RUN', '--network=none', 'echo', '"日本語"'],
      ['COPY', '--from=a', '/b', '/c'],
    ];
    const habits = fc.record({
      mark: fc.constantFrom('', '\uFEFF'),
      end: fc.constantFrom('\n', '\r\n', ' \n', '\n\n', '\r\n  # note\r\n'),
      gap: fc.constantFrom(' ', '\t', '   ', ' \\\n', ' \\ \r\n# note\n\n\t'),
      indent: fc.constantFrom('', ' ', '\t'),
      lower: fc.boolean(),
    });
    fc.assert(
      fc.property(habits, ({ mark, end, gap, indent, lower }) => {
        const lines = clean.map(
          ([keyword, ...rest]) => indent + [lower ? keyword.toLowerCase() : keyword, ...rest].join(gap),
        );
        const { instructions } = parseDockerfile(mark + lines.join(end));
        expect(instructions.map(({ keyword, flags, rest }) => [keyword, ...flags, ...rest.split(/\s+/)])).toEqual(
          clean,
        );
      }),
      SEEDED,
    );
  });

  test('any text is given up on, or divided into instructions that do not overlap', () => {
    const text = soup(
      '\n',
      '\r\n',
      ' ',
      '\\',
      '#',
      'RUN ',
      'ONBUILD ',
      '<<E',
      '<<-',
      '\nE\n',
      '"',
      "'",
      '--a',
      '[',
      '${',
    );
    fc.assert(
      fc.property(text, (given) => {
        const instructions = readOrGiveUp(() => parseDockerfile(given).instructions) ?? [];
        expect(
          instructions.every(
            ({ line, endLine }, index) => line <= endLine && line > (instructions[index - 1]?.endLine ?? 0),
          ),
        ).toBe(true);
      }),
      SEEDED,
    );
  });
});

describe('expansion', () => {
  const lookup = (name) => ({ P: 'linux/arm/v7', EMPTY: '' })[name];

  test.each([
    ['$P-${P}x$UNSET', 'linux/arm/v7-linux/arm/v7x'],
    ['${EMPTY:-a} ${EMPTY-b} ${UNSET-${UNSET:-c}}', 'a  c'],
    ['${P:+a} ${EMPTY:+b} ${EMPTY+c}', 'a  c'],
    ['${P#*/} ${P##*/} ${P%/*} ${P%%/*}', 'arm/v7 v7 linux/arm linux'],
    ['${P/\\//-} ${P//\\//-} ${P/a?m/x}', 'linux-arm/v7 linux-arm-v7 linux/x/v7'],
    [`'$P' "$P" \\$P "\\$P \\a" $`, '$P linux/arm/v7 $P $P \\a $'],
  ])('%s', (word, expected) => expect(expand(word, lookup)).toBe(expected));

  test.each(['${P', '${}', '${P^^}', '${P:1}', '"open', '${UNSET:?}'])('gives up on %s', (word) => {
    expect(() => expand(word, lookup)).toThrow(Unreadable);
  });

  test('a value is never expanded again', () => {
    fc.assert(
      fc.property(fc.string(), (value) => expect(expand('"$A"${A}', () => value)).toBe(value + value)),
      SEEDED,
    );
  });

  test('any word is expanded or given up on', () => {
    const word = soup('$', '${P', '}', ':', '-', '#', '%', '/', '*', '(', '[', '\\', '"', "'", '😀');
    fc.assert(
      fc.property(word, (given) => expect(typeof (readOrGiveUp(() => expand(given, lookup)) ?? '')).toBe('string')),
      SEEDED,
    );
  });
});

describe('the commands of a script', () => {
  const listed = (script) => listCommands(script).map((words) => words.map(({ text }) => text).join(' '));

  test.each([
    ['a && b || c; d | e & f', ['a', 'b', 'c', 'd', 'e', 'f']],
    [`a "b; c" 'd && e' f\\;g # h; i`, [`a "b; c" 'd && e' f\\;g`]],
    ['a >out 2>&1 <in b', ['a b']],
    ['a "$(b "$(c)")" `d`', ['c', 'b "$(c)"', 'd', 'a "$(b "$(c)")" `d`']],
    ['if a; then (b); else { c; }; fi', ['a', 'b', 'c']],
    ['case $A in x|y) a ;; (*) b ;; esac; c', ['case $A in', 'a', 'b', 'c']],
    ['for x in y; do a \\\n b; done', ['for x in y', 'a b']],
    ['cat <<E >f; a\nnot a command\nE\nb', ['cat', 'a', 'b']],
  ])('%j', (script, expected) => expect(listed(script)).toEqual(expected));

  test('commands are found again, however they are joined', () => {
    const commands = fc.array(fc.constantFrom('go build', 'echo "a && b"', "sed 's/(/;/'", 'A=b c'), { minLength: 1 });
    fc.assert(
      fc.property(commands, fc.constantFrom('&&', ' || ', ';', '\n', ' | '), (given, joint) => {
        expect(listed(given.join(joint))).toEqual(given);
      }),
      SEEDED,
    );
  });

  test('any text ends in a list of commands that have words', () => {
    const script = soup(
      ' ',
      '\n',
      '\r',
      'a',
      'case ',
      ' in ',
      'esac',
      ';',
      '(',
      ')',
      '$(',
      '${',
      '`',
      '"',
      "'",
      '\\',
      '<',
      '>',
      '&',
      '#',
    );
    fc.assert(
      fc.property(script, (given) => expect(listCommands(given).every((words) => words.length > 0)).toBe(true)),
      { ...SEEDED, numRuns: 3000 },
    );
  });
});
