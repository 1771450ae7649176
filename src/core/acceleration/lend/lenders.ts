import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { packageRoot } from '../../runtime/package-root.ts';
import type { Loan } from './loans.ts';

const SHARED_SCRIPTS = ['pack.sh', 'enter.sh', 'wrapper.sh'];

/** The lines of a stage on the build platform that packs a toolchain into /kit. It carries its scripts with it. */
export async function lenderStage(name: string, { toolchain, image }: Loan, isLowerCase: boolean): Promise<string[]> {
  const folder = join(packageRoot(), 'templates', 'lend');
  const own = (await readdir(join(folder, toolchain))).sort().map((file) => `${toolchain}/${file}`);
  const scripts = await Promise.all(
    [...SHARED_SCRIPTS, ...own].map(async (file) => {
      const lines = (await readFile(join(folder, file), 'utf8')).trimEnd().split(/\r?\n/);
      return [`cat >/scripts/${file} <<'SCRIPT'`, ...lines, 'SCRIPT'];
    }),
  );
  // BuildKit warns of a file whose instructions are in mixed case.
  const word = (keyword: string): string => (isLowerCase ? keyword.toLowerCase() : keyword);
  return [
    `${word('FROM')} --platform=$BUILDPLATFORM ${image} ${word('AS')} ${name}`,
    `${word('USER')} 0`,
    `${word('ARG')} BUILDARCH TARGETARCH TARGETVARIANT`,
    `${word('RUN')} /bin/sh <<'PACK'`,
    `mkdir -p /scripts/${toolchain}`,
    ...scripts.flat(),
    `/bin/sh /scripts/pack.sh ${toolchain} </dev/null`,
    'PACK',
  ];
}
