import { Readable } from 'node:stream';
import { execa } from 'execa';
import { scanLayer } from '../../../src/core/steps/verify/layers/scan.ts';
import { deriveImage } from '../../support/derived-image.js';
import { listBothWays, treeOf } from '../../support/real-loader.js';

const IMAGE = 'localhost:5000/library/services';

// Each folder of /f has a program that needs libone, which needs libtwo. Their paths say how they are found.
const FIXTURES = String.raw`
set -e
fixture() {
  mkdir -p /f/$libc-$1/bin /f/$libc-$1/lib && cd /f/$libc-$1 && one=lib$libc-$1-one.so two=lib$libc-$1-two.so
  cp /usr/bin/true bin/app
  for name in $one $two; do cp /usr/lib/x86_64-linux-gnu/libutil.so.1 lib/$name; patchelf --set-soname $name lib/$name; done
  patchelf --add-needed $two lib/$one
  patchelf --add-needed $one bin/app
  [ $libc = glibc ] || patchelf --set-interpreter /lib/ld-musl-x86_64.so.1 bin/app
}
for libc in glibc musl; do
  fixture nowhere
  fixture rpath; patchelf --force-rpath --set-rpath '/absent:$ORIGIN/../lib' bin/app
  fixture runpath; patchelf --set-rpath '$ORIGIN/../lib' bin/app
  fixture runpaths; patchelf --set-rpath $PWD/lib bin/app; patchelf --set-rpath '$'{ORIGIN} lib/$one
  fixture environment; mkdir -p /f/set; cp lib/* /f/set
  fixture order; cp lib/* /f/set; patchelf --force-rpath --set-rpath $PWD/lib bin/app
  fixture cache; echo $PWD/lib >> /etc/ld.so.conf
  fixture pathfile; echo $PWD/lib >> /etc/ld-musl-x86_64.path
  fixture text; cp -r lib good; echo 'Not Found' > lib/$one; patchelf --force-rpath --set-rpath $PWD/lib bin/app
  fixture foreign; cp -r lib good; printf '\267' | dd of=lib/$one bs=1 seek=18 conv=notrunc status=none
  [ $libc = glibc ] && patchelf --force-rpath --set-rpath $PWD/lib:$PWD/good bin/app
  fixture version; patchelf --force-rpath --set-rpath $PWD/lib bin/app; sed -i s/GLIBC_2.34/GLIBC_2.99/ bin/app
done
ldconfig
tar -chC / f etc/ld.so.cache etc/ld-musl-x86_64.path`;

test('the model of the loaders agrees with glibc and musl on every program of an image', async () => {
  const { stdout } = await execa('docker', ['run', '--rm', '-q', IMAGE, 'sh', '-c', FIXTURES], { encoding: 'buffer' });
  const layer = Buffer.from(stdout);
  const image = await deriveImage('services', { amd64: { layers: [layer] } });
  const tree = await treeOf('services', 'amd64');
  tree.apply(await scanLayer(Readable.from([layer])), 1);

  const { real, ours } = await listBothWays(image, 'amd64', tree, { libraryPath: ['/f/set'] });
  expect(ours).toEqual(real);
  expect(Object.keys(real).length).toBeGreaterThan(300);
  const failing = Object.keys(real).filter((path) => path.startsWith('/f/') && real[path] === 'cannot load');
  expect(failing.map((path) => path.split('/')[2])).toEqual([
    ...['glibc-nowhere', 'glibc-pathfile', 'glibc-runpath', 'glibc-text', 'glibc-version'],
    ...['musl-cache', 'musl-foreign', 'musl-nowhere', 'musl-text'],
  ]);
});
