import { execa } from 'execa';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';

const DOCKERFILE = 'FROM --platform=$BUILDPLATFORM busybox AS a\nRUN touch /a\nFROM scratch\nCOPY --from=a /a /\n';
const SAVED_BY_WINDOWS =
  `\uFEFF${DOCKERFILE.replace(/FROM|RUN|COPY|AS/g, (word) => `\t${word.toLowerCase()}`)}`.replaceAll('\n', ' \r\n');
const archiveOf = async (files) =>
  (await execa('tar', ['-cz', '.'], { cwd: directoryWith(files), encoding: 'buffer', stripFinalNewline: false }))
    .stdout;

test.each([
  ['saved by Windows, in lower case', { Dockerfile: SAVED_BY_WINDOWS }, []],
  ['called Containerfile, in a folder with an odd name', { '-my app/Containerfile': DOCKERFILE }, ['./-my app']],
  ['on standard input', {}, ['-f', '-'], () => DOCKERFILE],
  ['in a piped archive', {}, ['-'], () => archiveOf({ Dockerfile: DOCKERFILE })],
])('a Dockerfile %s is planned and built as a cross build', async (...[, files, args, input]) => {
  const result = await cliJson(['build', '--strict', ...args], { cwd: directoryWith(files), input: await input?.() });
  expectExit(result, 0);
  expect(result.report.platforms.map(({ method }) => method)).toEqual(['native', 'cross']);
});

test("a syntax error is BuildKit's to report", async () => {
  const cwd = directoryWith({ Dockerfile: 'FROM busybox\nRNU true' });
  const result = await cliJson(['build', '--platform', 'amd64'], { cwd });
  expectExit(result, 1);
  expect(result.codes).toContain('dockerfile-not-understood');
  expect(result.stderr).toContain('unknown instruction: RNU');
});
