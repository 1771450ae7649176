// Node 20 inflates zstd in JavaScript, and Node 24 by itself. Both must take and refuse the same layers.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { execa } from 'execa';
import { bin } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { layoutOf, makeImage, tarOf } from '../../support/image.js';

const zstd = (input, ...flags) => execFileSync('zstd', ['-1', ...flags], { input, maxBuffer: Infinity });
const archive = await tarOf({ noise: randomBytes(400_000), zeros: Buffer.alloc(3e6) });
const SKIPPABLE = Buffer.from('502a4d1802000000ffff', 'hex');
const frames = [zstd(archive.subarray(0, 700)), SKIPPABLE, zstd(archive.subarray(700), '--no-check'), SKIPPABLE];

describe.each(['node', 'node24'])('under %s, a zstd layer', (node) => {
  test.each([
    ['of several frames, as zstd:chunked writes', Buffer.concat(frames), []],
    ['with a long window', zstd(archive, '--long=28'), []],
    ['that is cut short', zstd(archive).subarray(0, -9), ['content-corrupt']],
    ['with rubbish after it', Buffer.concat([zstd(archive), randomBytes(64)]), ['content-corrupt']],
  ])('%s', async (_, bytes, codes) => {
    const image = await makeImage([{ platform: 'arm64', layers: [archive], compression: 'zstd', tamper: () => bytes }]);
    const env = { XDG_CACHE_HOME: directoryWith() };
    const { stdout } = await execa(node, [bin, 'verify', directoryWith(layoutOf(image)), '--json'], {
      env,
      reject: false,
    });
    expect(JSON.parse(stdout).findings.map(({ code }) => code)).toEqual(codes);
  });
});
