import type { Stage } from '../../formats/dockerfile/stage.ts';
import { SCRIPTS } from '../scripts/scripts.ts';
import type { Loan } from './loans.ts';
import type { SourceImage } from './toolchains.ts';

const PACK = "/bin/sh <<'PACK'";

/** The lines of a stage on the build platform that packs a kit into /kit. It carries its scripts with it. */
export function lenderStage(name: string, { kit, image, programFrom }: Loan, isLowerCase: boolean): string[] {
  const isNeeded = new RegExp(`^lend/(?<file>(?:${kit}/|tracer/)?[^/]+)$`);
  const scripts = Object.entries(SCRIPTS).flatMap(([path, text]) => {
    const file = isNeeded.exec(path)?.groups?.file;
    return file ? [`cat >/scripts/${file} <<'SCRIPT'`, ...text.trimEnd().split('\n'), 'SCRIPT'] : [];
  });
  // BuildKit warns of a file whose instructions are in mixed case.
  const word = (keyword: string): string => (isLowerCase ? keyword.toLowerCase() : keyword);
  const from = ({ written }: SourceImage, as: string): string =>
    `${word('FROM')} --platform=$BUILDPLATFORM ${written} ${word('AS')} ${as}`;
  return [
    // `COPY --from=IMAGE` would take the target's image.
    ...(programFrom ? [from(programFrom, `${name}-program`)] : []),
    from(image, name),
    ...(programFrom ? [`${word('COPY')} --from=${name}-program /${kit} /lent-${kit}`] : []),
    `${word('USER')} 0`,
    // Only gcc is made for one target. BuildKit packs and caches any other kit once for all of them.
    `${word('ARG')} BUILDARCH${kit === 'gcc' ? ' TARGETARCH TARGETVARIANT' : ''}`,
    `${word('RUN')} ${PACK}`,
    `mkdir -p /scripts/tracer /scripts/${kit}`,
    ...scripts,
    `/bin/sh /scripts/pack.sh ${kit} </dev/null`,
    'PACK',
  ];
}

/** The kit that a stage packs, if it is one of those that we add. */
export function kitPackedBy({ steps }: Stage): string | undefined {
  const { rest, heredocs } = steps.at(-1)?.instruction ?? {};
  return rest === PACK ? /pack\.sh (\w+) <\/dev\/null\s*$/.exec(heredocs?.[0]?.content ?? '')?.[1] : undefined;
}
