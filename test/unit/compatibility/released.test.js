import { readFileSync } from 'node:fs';
import { commands } from '../../../src/cli/commands.ts';
import { checkout } from '../../support/cli.js';
import { describeInterface } from './interface.js';

// What `describeInterface` gave for commit 8124eae. A release may add lines, and none may be taken out.
const released = readFileSync(new URL('released.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n');
const present = new Set(describeInterface(checkout, commands));

test.each(['command', 'input', 'output', 'finding', 'export', 'field'])('every released %s is still there', (kind) => {
  const lines = released.filter((line) => line.startsWith(`${kind} `));
  expect(lines.length).toBeGreaterThan(5);
  expect(lines.filter((line) => !present.has(line))).toEqual([]);
});
