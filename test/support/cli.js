import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

export const checkout = fileURLToPath(new URL('../..', import.meta.url));
export const bin = `${checkout}bin/run.js`;

/** Runs the built CLI. Failure is a result, as it is for a user. */
export function cli(args, options) {
  return execa(process.execPath, [bin, ...args], { reject: false, ...options });
}

/** The same with `--json`: adds the parsed `report` and its finding `codes`. */
export async function cliJson(args, options) {
  const result = await cli([...args, '--json'], options);
  const report = JSON.parse(result.stdout);
  return { ...result, report, codes: report.findings.map(({ code }) => code) };
}

/** Shows what the command said when its exit code is not the expected one. */
export function expectExit({ exitCode, stderr }, expected) {
  expect({ exitCode, stderr: exitCode === expected ? '' : stderr }).toEqual({ exitCode: expected, stderr: '' });
}
