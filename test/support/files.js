import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const made = [];
afterAll(() => made.forEach((directory) => rmSync(directory, { recursive: true, force: true })));

/** A directory holding the given files, removed when the test file ends. Scripts are executable. */
export function directoryWith(files = {}) {
  const directory = mkdtempSync(join(tmpdir(), 'mab-test-'));
  made.push(directory);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content, { mode: String(content.slice(0, 2)) === '#!' ? 0o755 : 0o644 });
  }
  return directory;
}
