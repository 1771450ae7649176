import { fitOf } from '../../../formats/binary/binary.ts';
import { notice, warning, type Finding, type Problem } from '../../../runtime/finding.ts';
import { countOf, listWords } from '../../../runtime/text.ts';
import type { File } from '../layers/tree.ts';
import { libcOf } from '../libraries/libraries.ts';
import { Loader } from '../libraries/loader.ts';
import type { Started } from '../start/observations.ts';
import { allowing, type FindingContext } from './findings.ts';
import type { Inventory } from './inventory.ts';
import { isTestData } from './reasons.ts';

/** By their numbers in linux/capability.h. */
// prettier-ignore
const CAPABILITIES = [
  'CHOWN', 'DAC_OVERRIDE', 'DAC_READ_SEARCH', 'FOWNER', 'FSETID', 'KILL', 'SETGID', 'SETUID', 'SETPCAP', 'LINUX_IMMUTABLE',
  'NET_BIND_SERVICE', 'NET_BROADCAST', 'NET_ADMIN', 'NET_RAW', 'IPC_LOCK', 'IPC_OWNER', 'SYS_MODULE', 'SYS_RAWIO',
  'SYS_CHROOT', 'SYS_PTRACE', 'SYS_PACCT', 'SYS_ADMIN', 'SYS_BOOT', 'SYS_NICE', 'SYS_RESOURCE', 'SYS_TIME',
  'SYS_TTY_CONFIG', 'MKNOD', 'LEASE', 'AUDIT_WRITE', 'AUDIT_CONTROL', 'SETFCAP', 'MAC_OVERRIDE', 'MAC_ADMIN', 'SYSLOG',
  'WAKE_ALARM', 'BLOCK_SUSPEND', 'AUDIT_READ', 'PERFMON', 'BPF', 'CHECKPOINT_RESTORE',
];
/** Those that Docker gives a container, as a mask. */
const DEFAULT_CAPABILITIES = 0xa80425fbn;

/** Code for the right architecture that runs on some of the platform's machines only, or that reading cannot vouch for. */
export function judgePortability(image: Inventory, { platform, stepOf }: FindingContext): Finding[] {
  const { tree, trace, libraries } = image;
  const isOpen = ({ path, node, named = path }: File & { named?: string }): boolean =>
    !!node.binary && !image.defects.has(path) && ![path, named].some(image.isAllowed);
  const started = trace.started.filter(isOpen);
  const programs = [...started, ...image.commands.filter(isOpen)];
  const loaded = started.flatMap((program) => [...(libraries.start(program)?.loaded.values() ?? [])]);
  const modules = image.binaries.filter(({ path }) => image.modules.has(path) && !isTestData(path));
  const used = [...programs, ...[...loaded.map(({ file }) => file), ...modules].filter(isOpen)];

  /** One problem for all the files, told of the first. */
  function fold<Kind extends File>(files: Kind[], describe: (file: Kind) => Problem): Problem[] {
    const [first] = files;
    if (!first) return [];
    const others = new Set(files.map(({ node }) => node)).size - 1;
    const { code, message, fix } = describe(first);
    return [
      {
        code,
        message: others > 0 ? `${message} The same goes for ${countOf(others, 'more file')}.` : message,
        fix: `${fix} If it is meant so, ${allowing(first.path)}`,
        ...{ platform, path: first.path, step: stepOf(first.node) },
      },
    ];
  }

  const promised = Number(image.platform.architecture === 'amd64' && image.platform.variant?.slice(1)) || 1;
  const levelOf = ({ node }: File): number => node.binary!.amd64Level ?? 1;
  const needsLevel = (file: File): Problem => ({
    code: 'cpu-level',
    message: `${file.path} needs an x86-64-v${levelOf(file)} CPU, which ${platform} does not promise.`,
    fix: `Build it without \`-march\`, or label the image linux/amd64/v${levelOf(file)}.`,
  });
  const aboveV2 = used.filter((file) => levelOf(file) > Math.max(promised, 2));
  const runsOnMusl = (file: File): boolean =>
    libcOf(file) === 'glibc' && Loader.at(tree, file.node.binary!.loader ?? '')?.libc === 'musl';
  const absentPreload = (program: Started): string | undefined =>
    program.preloaded.find(
      (name) => !image.isAllowed(name) && !image.isInVolume(name) && !canPreload(image, program, name),
    );

  const problems = [
    ...fold(aboveV2, needsLevel),
    ...fold(
      started.filter(({ node }) => node.binary!.isPacked),
      ({ path }) => ({
        code: 'program-packed',
        message: `${path} is packed by UPX, so the loader and the libraries that it needs cannot be read.`,
        fix: 'Add `--start` to see it run, or leave it unpacked: layers are compressed anyway.',
      }),
    ),
    ...fold(programs.filter(runsOnMusl), ({ path, node }) => ({
      code: 'libc-mismatch',
      message: `${path} is built for glibc, and its loader, ${node.binary!.loader}, is a link to musl's. It fails if it uses anything that musl lacks.`,
      fix: 'Build it for musl or statically, or use a base image with glibc.',
    })),
    ...fold(
      image.binaries.filter((file) => file.node.binary!.needsSmallPages && isOpen(file) && !isTestData(file.path)),
      ({ path }) => ({
        code: 'page-size',
        message: `${path} is aligned for 4K pages, so it does not load on arm64 kernels with 16K or 64K pages.`,
        fix: 'Link it with `-Wl,-z,max-page-size=65536`.',
      }),
    ),
    ...fold(
      started.filter((file) => extraCapabilities(file).length > 0),
      (file) => ({
        code: 'capability-needed',
        message: `${file.starter} runs ${file.path}, which demands ${listWords(extraCapabilities(file))}. A container does not have that by default, and then cannot execute it.`,
        fix: 'Run it with `--cap-add`, or give `setcap` the flags `+p` instead of `+ep`.',
      }),
    ),
    ...started
      .filter(absentPreload)
      .slice(0, 1)
      .map((program) => ({
        code: 'preload-missing',
        message: `LD_PRELOAD names ${absentPreload(program)}, which is not a library for ${platform} in the image, so programs run without it.`,
        fix: `Name the library without its directory, which differs among platforms. If it is mounted later, ${allowing(absentPreload(program)!)}`,
        ...{ platform, path: absentPreload(program) },
      })),
  ];
  // RHEL 9 and its kin are built for v2 throughout, which every x86 server since 2009 has.
  const onlyV2 = aboveV2.length > 0 ? [] : used.filter((file) => levelOf(file) > promised);
  return [...problems.map(warning), ...fold(onlyV2, needsLevel).map(notice)];
}

function canPreload({ tree, libraries, platform }: Inventory, program: Started, name: string): boolean {
  // A start script has changed the libraries.
  if (!program.environment) return true;
  if (!name.startsWith('/')) return libraries.start(program, program.environment)?.loaded.has(name) ?? true;
  const file = tree.find(name);
  return typeof file === 'object' && !!file.node.binary && fitOf(file.node.binary, platform) !== 'foreign';
}

/** execve(2) fails with EPERM if a file's capabilities are marked effective, and the container lacks one. */
function extraCapabilities({ node }: File): string[] {
  const attribute = Buffer.concat([Buffer.from(node.capabilities ?? '', 'hex')], 20);
  const isEffective = attribute.readUInt32LE(0) & 1;
  const permitted = BigInt(attribute.readUInt32LE(4)) | (BigInt(attribute.readUInt32LE(12)) << 32n);
  const extra = isEffective ? permitted & ~DEFAULT_CAPABILITIES : 0n;
  return CAPABILITIES.filter((_, bit) => (extra >> BigInt(bit)) & 1n).map((name) => `CAP_${name}`);
}
