import { withServicePlatforms } from '../../../src/core/commands/bake/compose.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';

const service = (fields) => `services:\n  a: { ${fields} }\n`;
const ARM = service('platform: linux/arm64');

test.each([
  ['an empty include', [`include:\n${ARM}`], ['linux/arm64'], 0],
  ['a later file', [ARM, service('platform: linux/s390x')], ['linux/s390x'], 0],
  ['a later file that is silent', [ARM, service('image: a')], ['linux/arm64'], 0],
  ['a later document', [`${ARM}---\n${service('platform: linux/s390x')}`], ['linux/s390x'], 0],
  ['a reset', [ARM, service('platform: !reset null')], undefined, 0],
  ['an override', [ARM, service('platform: !override linux/386')], ['linux/386'], 0],
  ['a service in another file', [service('extends: { file: sub/base.yaml, service: a }')], ['linux/arm64'], 0],
  ['a service that extends itself', [service('extends: a')], undefined, 0],
  ['a system alone', [service('platform: linux')], undefined, 0],
  ['HCL under another name', ['target "a" {\n  args = { a: [ }'], undefined, 0],
  ['a variable', [service('platform: $P')], undefined, 1],
  ['an include with a variable', ['include: [$D/base.yaml]'], undefined, 1],
])("a service's platform, with %s", async (_, texts, platforms, warnings) => {
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.yaml`, text]));
  const [cwd, codes] = [directoryWith({ ...files, 'sub/base.yaml': ARM }), []];
  const runtime = createRuntime({ cwd, env: {}, onEvent: ({ finding }) => codes.push(finding.code) });
  const { targets } = await withServicePlatforms(runtime, { files: Object.keys(files) }, { targets: { a: {} } }, cwd);
  expect(targets.a.platforms).toEqual(platforms);
  expect(codes).toEqual(Array(warnings).fill('compose-platform-ignored'));
});
