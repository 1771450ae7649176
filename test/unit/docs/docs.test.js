import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { commands } from '../../../dist/cli/main.cjs';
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

const pages = [join(checkout, 'README.md'), ...filesIn('docs', '.md')];
const linksOf = (page) => found([page], /\]\((?!https?:)([^)]+)\)/g);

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
  const broken = pages.flatMap((page) =>
    linksOf(page).flatMap((link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('every page can be reached from the README', () => {
  const reached = new Set([pages[0]]);
  for (const page of reached) {
    const targets = linksOf(page).map((link) => join(dirname(page), link.split('#')[0]));
    for (const target of targets.filter((each) => pages.includes(each))) reached.add(target);
  }
  expect(pages.filter((page) => !reached.has(page))).toEqual([]);
});

test('every flag in an example is one that its command takes', () => {
  // The lab has an `exec` of its own.
  const manual = pages.filter((page) => !page.endsWith('/lab.md'));
  const examples = Object.entries(commands).flatMap(([id, { flags, baseFlags }]) => {
    const known = Object.keys({ ...baseFlags, ...flags });
    const pattern = new RegExp(`(?:multiarch-build |\`)${id.replace(':', ' ')} ((?:\\\\\\n|[^\`|&;\\n])*)`, 'g');
    return found(manual, pattern).map((text) => ({ id, known, text }));
  });
  const unknown = examples.flatMap(({ id, known, text }) => {
    // What is quoted, or follows `--`, belongs to another program.
    const own = text.replace(/'[^']*'|"[^"]*"|(^| )-- [^]*/g, '');
    const given = own.match(/(?<=(^| )--)[a-z-]+/g) ?? [];
    return given.filter((flag) => !known.includes(flag)).map((flag) => `${id} --${flag}`);
  });
  expect(examples.length).toBeGreaterThan(50);
  expect(unknown).toEqual([]);
});

test('the command reference is what the commands say of themselves', async () => {
  expect(
    await execa(process.execPath, ['scripts/cli-docs.js', '--check'], { cwd: checkout, reject: false }),
  ).toMatchObject({ exitCode: 0, stderr: '' });
});
