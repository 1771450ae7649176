import type { Loan } from './loans.ts';
import { SCRIPTS } from '../scripts/scripts.ts';

const SHARED_SCRIPTS = ['pack.sh', 'enter.sh', 'wrapper.sh'];

/** The lines of a stage on the build platform that packs a toolchain into /kit. It carries its scripts with it. */
export function lenderStage(name: string, { toolchain, image }: Loan, isLowerCase: boolean): string[] {
  const own = Object.keys(SCRIPTS)
    .filter((file) => file.startsWith(`lend/${toolchain}/`))
    .map((file) => file.slice(5));
  const scripts = [...SHARED_SCRIPTS, ...own].map((file) => [
    `cat >/scripts/${file} <<'SCRIPT'`,
    ...SCRIPTS[`lend/${file}`]!.trimEnd().split('\n'),
    'SCRIPT',
  ]);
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
