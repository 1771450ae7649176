// The model against the real kernel, in an instance that nothing else uses.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { opendirSync, readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import fc from 'fast-check';
import { parseEntry, parseInstance } from '../../../src/core/formats/binfmt/entry.ts';
import { pickHandler } from '../../../src/core/formats/binfmt/match.ts';
import { formatRule, parseRule } from '../../../src/core/formats/binfmt/rule.ts';
import { Failure } from '../../../src/core/runtime/failure.ts';
import { directoryWith } from '../../support/files.js';
import { ruleTexts } from '../../unit/binfmt/rules.js';

const NAMES = ['z', 'a', 'm', 'b', 'y'];
const directory = directoryWith(Object.fromEntries(NAMES.map((name) => [name, `#!/bin/sh\necho ${name}\n`])));
let keeper;
let instance;

beforeAll(async () => {
  const script = 'mount -t binfmt_misc none "$0" && echo && exec sleep 600';
  const mountPoint = directoryWith();
  keeper = execa('unshare', ['-Urm', 'sh', '-c', script, mountPoint], { reject: false });
  await once(keeper.stdout, 'data');
  instance = `/proc/${keeper.pid}/root${mountPoint}`;
});
afterAll(() => (keeper.kill(), keeper));

const write = (file, text) => writeFileSync(`${instance}/${file}`, text);

function readFiles() {
  const files = new Map();
  const listing = opendirSync(instance);
  for (let entry; (entry = listing.readSync());) {
    if (entry.name !== 'register') files.set(entry.name, readFileSync(`${instance}/${entry.name}`, 'utf8'));
  }
  listing.closeSync();
  return files;
}

function kernelsReading(text) {
  write('status', '-1');
  try {
    write('register', text);
  } catch (thrown) {
    expect(thrown.code).toMatch(/EINVAL|EEXIST|ENAMETOOLONG/);
    return undefined;
  }
  const [name, content] = [...readFiles()].find(([file]) => file !== 'status');
  return parseEntry(name, content);
}

function modelsReading(text) {
  try {
    return { ...parseRule(text), enabled: true };
  } catch (thrown) {
    if (thrown instanceof Failure) return undefined;
    throw thrown;
  }
}

test('The model accepts the rules that the kernel accepts, reads them alike, and writes them back alike', () => {
  const seen = { accepted: 0, refused: 0 };
  const agrees = (text) => {
    const entry = kernelsReading(text);
    expect(modelsReading(text)).toEqual(entry);
    seen[entry ? 'accepted' : 'refused']++;
    if (entry && formatRule(entry).length <= 1920) expect(kernelsReading(formatRule(entry))).toEqual(entry);
  };
  fc.assert(fc.property(ruleTexts, agrees), { seed: 4, numRuns: 4000 });
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(500);
});

test('The model picks the handler that the kernel picks', () => {
  // Every magic starts with a high bit, so none can match the shell, or the scripts that stand in for emulators.
  const high = fc.constantFrom('80', '81');
  const byte = fc.constantFrom('00', '80', '81');
  const rest = fc.array(fc.tuple(byte, fc.constantFrom('ff', 'fe', '00')), { maxLength: 1 });
  const magic = fc
    .tuple(fc.nat(2), fc.tuple(high, fc.constantFrom('ff', '80')), rest, fc.boolean())
    .map(([offset, first, others, masked]) => {
      const column = (index) => [first, ...others].map((pair) => pair[index]).join('');
      return { offset, magic: column(0), mask: masked ? column(1) : undefined };
    });
  const pattern = fc.oneof(
    { arbitrary: magic, weight: 4 },
    fc.record({ extension: fc.constantFrom('x', 'X', 'x.y', 'y') }),
  );
  const mostly = fc.nat(7).map((roll) => roll > 0);
  const entries = fc.array(fc.tuple(pattern, mostly), { minLength: 1, maxLength: NAMES.length });
  const file = fc.tuple(fc.constantFrom('file', 'file.x', 'file.x.y', '.y', 'file.'), fc.array(byte, { maxLength: 4 }));

  const seen = { picked: 0, none: 0 };
  const agrees = (patterns, enabled, [name, bytes]) => {
    write('status', '-1');
    write('status', enabled ? '1' : '0');
    for (const [index, [fields, on]] of patterns.entries()) {
      write(
        'register',
        formatRule({ name: NAMES[index], interpreter: `${directory}/${NAMES[index]}`, flags: '', ...fields }),
      );
      if (!on) write(NAMES[index], '0');
    }
    const candidate = { path: `${directory}/${name}`, header: Buffer.from(bytes.join(''), 'hex') };
    writeFileSync(candidate.path, candidate.header, { mode: 0o755 });
    const enter = ['--user', '--preserve-credentials', '--target', String(keeper.pid)];
    const picked = String(spawnSync('nsenter', [...enter, candidate.path]).stdout).trim() || undefined;
    expect(pickHandler(parseInstance(readFiles(), ''), candidate)?.name).toBe(picked);
    seen[picked ? 'picked' : 'none']++;
  };
  fc.assert(fc.property(entries, mostly, file, agrees), { seed: 4, numRuns: 400 });
  expect(Math.min(seen.picked, seen.none)).toBeGreaterThan(80);
});
