import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { commands } from '../../../src/cli/commands.ts';
import { parseParts } from '../../../src/core/formats/part-file.ts';
import { checkout } from '../../support/cli.js';
import { describeInterface } from './interface.js';

// One file for each release, named after its commit. `SNAPSHOT=COMMIT` adds one; none is ever edited.
const RELEASED = new URL('released/', import.meta.url);
const present = new Set(describeInterface(checkout, commands));
if (process.env.SNAPSHOT)
  writeFileSync(new URL(`${process.env.SNAPSHOT}.txt`, RELEASED), `${[...present].join('\n')}\n`, { flag: 'wx' });

describe.each(readdirSync(RELEASED).filter((name) => name.endsWith('.txt')))('of %s', (name) => {
  const released = readFileSync(new URL(name, RELEASED), 'utf8').trim().split('\n');

  test.each(['command', 'input', 'output', 'finding', 'export', 'field'])('every %s is still there', (kind) => {
    const lines = released.filter((line) => line.startsWith(`${kind} `));
    expect(lines.length).toBeGreaterThan(5);
    expect(lines.filter((line) => !present.has(line))).toEqual([]);
  });
});

test.each(['part-of-build.json', 'part-of-bake.json'])('%s, in format 1, opens with every field', (name) => {
  const text = readFileSync(new URL(name, RELEASED), 'utf8');
  const parts = parseParts(name, text).map((part) => ({ kind: 'multiarch-build-part', version: 1, ...part }));
  expect(parts).toMatchObject([JSON.parse(text)].flat());
});
