import { Linter } from 'eslint';
import architecture from '../../../scripts/lint/architecture.js';
import { checkout } from '../../support/cli.js';

function objections(file, imported, rule) {
  const config = { files: ['**/*.ts'], plugins: { architecture }, rules: { [`architecture/${rule}`]: 'error' } };
  const found = new Linter({ cwd: checkout }).verify(`import '${imported}';`, config, `${checkout}src/core/${file}`);
  return found.map(({ message }) => message).join();
}

test.each([
  ['steps/plan/a.ts', '../../clients/docker/docker.ts', /^$/],
  ['steps/plan/a.ts', '../target.ts', /^$/],
  ['pipeline.ts', './steps/plan/plan.ts', /^$/],
  ['formats/oci/a.ts', '../../clients/docker/docker.ts', /only from the rooms below/],
  ['steps/plan/a.ts', '../../pipeline.ts', /only from the rooms below/],
  ['pipeline.ts', './commands/run/describe.ts', /only from the rooms below/],
  ['steps/plan/a.ts', '../host/host.ts', /no other step/],
  ['steps/target.ts', './host/host.ts', /no other step/],
  ['commands/a.ts', '../steps/plan/bases.ts', /through steps\/plan\/plan.ts/],
  ['steps/plan/a.ts', '../../acceleration/acceleration.ts', /^$/],
  ['steps/plan/a.ts', '../../acceleration/advice.ts', /through acceleration\/acceleration.ts/],
  ['acceleration/a.ts', '../steps/target.ts', /only from the rooms below/],
  ['helpers/a.ts', '../runtime/text.ts', /Every file of the core is in a room/],
])('%s importing %s gets %s', (file, imported, expected) => {
  expect(objections(file, imported, 'rooms')).toMatch(expected);
});

test('an import that closes a cycle of folders is refused', () => {
  expect(objections('formats/platform/a.ts', '../oci/oci.ts', 'no-folder-cycle')).toBe(
    'These folders import each other: formats/platform → formats/oci → formats/platform.',
  );
  expect(objections('formats/oci/a.ts', '../platform/platform.ts', 'no-folder-cycle')).toBe('');
});
