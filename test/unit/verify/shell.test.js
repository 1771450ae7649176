import fc from 'fast-check';
import { followScript } from '../../../src/core/steps/verify/start/follow-script.ts';
import { holds } from '../../support/property.js';

/** The commands that a script may run on an arm64 machine. */
function commandsOf(script, given = []) {
  const commands = [];
  let steps = 0;
  const machine = {
    name: 'aarch64',
    execute: (argv, { condition }) => commands.push({ argv, condition }),
    write: () => {},
    noteProgram: () => {},
    noteGap: () => {},
    noteScript: () => {},
    noteMachineTest: () => {},
    source: () => undefined,
    realPath: (path) => path,
    glob: () => [],
    mayContinue: ({ depth }) => ++steps < 10_000 && depth < 32,
  };
  followScript(machine, script, ['/start.sh', ...given], { variables: new Map(), directory: '/', depth: 0 });
  return commands;
}

const callsOf = (...args) => commandsOf(...args).filter(({ argv }) => argv[0] === 'app');

test.each([
  ['app a\\ b "c d" \'$e\' f"g"h', ['a b', 'c d', '$e', 'fgh']],
  ['A="x y"; app $A "$A" ${B:-z}', ['x', 'y', 'x y', 'z']],
  ['app "$@"', ['one', 'two words']],
  ['shift; app "$1"', ['two words']],
  ['app a \\\n b 2>&1 >"/log file" <in # c', ['a', 'b']],
  ['app "$(dirname "$0")" "it\'s" a#b', ['/', "it's", 'a#b']],
  ['eval "app $(uname -m)"', ['aarch64']],
  ['for ((i=0; i<3; i++)); do app; done', []],
  ['while read -r line; do :; done < <(app x)', ['x']],
])('%j runs app with %j', (script, expected) => {
  expect(callsOf(script, ['one', 'two words']).map(({ argv }) => argv.slice(1))).toEqual([expected]);
});

test.each([
  ['app', [undefined]],
  ['if app; then :; fi', [undefined]],
  ['[ "$1" = x ] || app', ['any']],
  ['uname -m | grep -q arm && app', ['machine']],
  ['if [ "$TARGETARCH" = amd64 ]; then app; fi', ['machine']],
  ['is_arm() { uname -m | grep -q arm; }; if is_arm; then app; fi', ['machine']],
  ['[ "$(uname -m)" != aarch64 ] || app', [undefined]],
  ['[ "$(uname -m)" != aarch64 ] && app', []],
  ['case $(uname) in Darwin) app;; *) ;; esac', []],
  ['if ! [ "$(uname -m)" = x86_64 ]; then app; fi', [undefined]],
])('%j runs app on the conditions %j', (script, expected) => {
  expect(callsOf(script).map(({ condition }) => condition)).toEqual(expected);
});

test('quoted words come back as they were', () => {
  const quotings = [
    (word) => `'${word.replaceAll("'", "'\\''")}'`,
    (word) => `"${word.replace(/["$`\\]/g, '\\$&')}"`,
    (word) => word.replace(/./g, '\\$&'),
  ];
  return holds(fc.array(fc.string({ minLength: 1 })), fc.constantFrom(...quotings), (words, quote) =>
    expect(commandsOf(`app ${words.map(quote).join(' ')}`)).toEqual([{ argv: ['app', ...words] }]),
  );
});

test('a command is found inside any nest of constructs, and so is the one after it', () => {
  const constructs = fc.constantFrom(
    (body) => `if a; then b; elif c; then ${body}; else d; fi`,
    (body) => `case $x in\n a|b) c;;\n *) ${body};;\nesac`,
    (body) => `while a; do ${body}\ndone`,
    (body) => `for x in a; do ${body}; done`,
    (body) => `a && { ${body}; } || b`,
    (body) => `a | ( ${body} ) >log`,
    (body, name) => `f${name}() {\n${body}\n}\nf${name}`,
    (body) => `cat <<'E'\n) " fi\nE\n${body}`,
  );
  return holds(fc.array(constructs, { maxLength: 8 }), (nest) => {
    const script = nest.reduce((body, wrap, index) => wrap(body, index), 'app inner');
    expect(callsOf(`${script}\napp outer`)).toMatchObject([
      { argv: ['app', 'inner'] },
      { argv: ['app', 'outer'], condition: undefined },
    ]);
  });
});

test('no jumble of shell syntax stops the reader, or hides the command before it', () => {
  const words =
    'if then fi case in esac for do done function f eval set -- shift a=( [[ ]] ;; && << $( ${ $@ $(('.split(' ');
  const unit = fc.constantFrom(...words.map((word) => `${word} `), ...'(){}"\'`\\\n;|$=');
  return holds(fc.string({ unit, maxLength: 80, size: 'max' }), (jumble) =>
    expect(commandsOf(`app\n${jumble}`)[0].argv).toEqual(['app']),
  );
});

test.each(['(', '{ ', '$(', 'if ', 'f() '])('%j nested twenty thousand times does not overflow the stack', (opener) => {
  expect(callsOf(`app\n${opener.repeat(20_000)}`)).toHaveLength(1);
});
