import { asOnDisk } from '../../../src/core/commands/bake/file-names.ts';
import { directoryWith } from '../../support/files.js';

const [CAFE, HANGUL, MIXED] = ['cafe\u0301', '\u1112\u1161', '\u00c5ngstro\u0308m'];

test('each name in the paths of a target is spelt as on disk, whatever HCL made of it', () => {
  const cwd = directoryWith({ [`caf\u00e9/${HANGUL}/${MIXED}.Dockerfile`]: '', [`${MIXED}/${CAFE}`]: '' });
  const target = {
    context: `caf\u00e9/${HANGUL}/`,
    dockerfile: `${MIXED}.Dockerfile`,
    contexts: { absolute: `${cwd}/${MIXED}/${CAFE}`, absent: 'n\u00e9ant/caf\u00e9', image: 'docker-image://busybox' },
  };
  expect(asOnDisk(cwd, JSON.parse(JSON.stringify(target).normalize()))).toEqual(target);
});
