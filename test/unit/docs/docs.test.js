import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { checkout } from '../../support/cli.js';
import { findingCodes } from '../../support/finding-codes.js';

const filesIn = (directory, ending) =>
  readdirSync(join(checkout, directory), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(checkout, directory, name));
const read = (file) => readFileSync(file, 'utf8');
const found = (files, pattern) => [
  ...new Set(files.flatMap((file) => [...read(file).matchAll(pattern)].map(([, match]) => match))),
];

const codes = findingCodes(checkout);
const documented = found(filesIn('docs/troubleshooting', '.md'), /^\| `([a-z][a-z\d-]+)`/gm);

test('every finding code has a row in the troubleshooting pages', () => {
  expect(codes.length).toBeGreaterThan(100);
  expect(codes.filter((code) => !documented.includes(code))).toEqual([]);
});

test('every code in the troubleshooting pages is one that the source gives to a finding', () => {
  expect(documented.filter((code) => !codes.includes(code))).toEqual([]);
});

test('every link between pages leads somewhere', () => {
  const anchorsOf = (file) =>
    found([file], /^#+ (.*)/gm).map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [join(checkout, 'README.md'), ...filesIn('docs', '.md')].flatMap((page) =>
    found([page], /\]\((?!https?:)([^)]+)\)/g).flatMap((link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('the command reference is what the commands say of themselves', async () => {
  expect(
    await execa(process.execPath, ['scripts/cli-docs.js', '--check'], { cwd: checkout, reject: false }),
  ).toMatchObject({ exitCode: 0, stderr: '' });
});
