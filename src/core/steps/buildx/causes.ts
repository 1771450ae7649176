import type { Problem } from '../../runtime/finding.ts';

/** A failure that is known by its text. The message is the cause, and follows the account of what failed. */
interface KnownCause extends Problem {
  text: RegExp;
  /** Where the text counts: in the output of any step, of an emulated step, or in buildx's own error. */
  where: 'step' | 'emulated' | 'error';
}

const AVOID_EMULATION = 'cross-compile (`multiarch-build optimize`), or build on a native machine with `--node`';

// The first match wins, so the particular stands before the general.
const CAUSES: readonly KnownCause[] = [
  {
    code: 'qemu-crashed',
    where: 'emulated',
    text: /uncaught target signal (4|11)\b|exit code: 13[29]$|internal compiler error: Segmentation fault|QEMU internal SIG|libc-bin.*(?:Segmentation fault|exit status 139)/m,
    message: 'The program crashed under emulation, which is usually a bug in QEMU.',
    fix: `Try another QEMU with \`--binfmt reset --binfmt-image tonistiigi/binfmt:TAG\`, ${AVOID_EMULATION}.`,
  },
  {
    code: 'builder-qemu-failed',
    where: 'step',
    text: /\.buildkit_qemu_emulator: /,
    message: "BuildKit used its own QEMU, which cannot run a program of another architecture than the stage's.",
    fix: 'Run `multiarch-build doctor --fix` to install a handler, and check that the base image and the programs copied into the stage are for this platform.',
  },
  {
    code: 'exec-format-error',
    where: 'step',
    text: /exec format error/i,
    message:
      'The kernel has no way to run a program here: it is for another architecture, or a script with no #! line.',
    fix: 'Check where the step gets the program from. If it is meant to be for that architecture, run `multiarch-build doctor --fix --platform PLATFORM`.',
  },
  {
    code: 'emulator-not-found',
    where: 'emulated',
    text: /^exec \S+: no such file or directory/m,
    message:
      'Either the image lacks that program or its loader, or the handler cannot reach its QEMU from a container.',
    fix: 'If the file is there, run `multiarch-build doctor --fix`.',
  },
  {
    code: 'sudo-under-emulation',
    where: 'emulated',
    text: /effective uid is not 0/,
    message: 'The handler lacks the C flag, so setuid programs do not gain their rights.',
    fix: 'Run `multiarch-build doctor --fix`, or use `USER root` in place of sudo.',
  },
  {
    code: 'arguments-shifted',
    where: 'emulated',
    text: /: applet not found|^\/bin\/sh: .*\/bin\/sh: .*(cannot execute binary|Syntax error)/m,
    message: "Programs seem to get shifted arguments, as when the handler's P flag does not suit its QEMU.",
    fix: 'Build again with `--binfmt reset`.',
  },
  {
    code: 'directory-offset-overflow',
    where: 'emulated',
    text: /Value too large for (defined )?data type/,
    message: 'A 32-bit program under a 64-bit QEMU got directory offsets that are too large for it.',
    fix: `Put that directory on tmpfs (\`RUN --mount=type=tmpfs,target=DIR\`), ${AVOID_EMULATION}.`,
  },
  {
    code: 'cache-mount-locked',
    where: 'step',
    text: /Could not get lock|Unable to lock (directory|database)/,
    message: 'Platforms are built at the same time, and seem to share a cache mount.',
    fix: 'Add `id=NAME-$TARGETPLATFORM` or `sharing=locked` to the `--mount=type=cache` of this step.',
  },
  {
    code: 'builder-disk-full',
    where: 'step',
    text: /no space left on device/i,
    message: "The builder's disk is full.",
    fix: 'Free space with `multiarch-build clean` or `docker system prune`.',
  },
  {
    code: 'bake-not-allowed',
    where: 'error',
    text: /additional privileges requested/,
    message: 'The bake file asks for what you have not allowed.',
    fix: 'If you trust it, add the `--allow` that buildx names.',
  },
  {
    code: 'builder-distrusts-registry',
    where: 'error',
    text: /x509: |tls: failed to verify/,
    message: "The builder does not trust the registry's certificate.",
    fix: 'Put its CA in /etc/docker/certs.d/HOST:PORT/ca.crt on this machine, or name it in `--buildkitd-config`. A builder of your own inherits neither.',
  },
  {
    code: 'builder-needs-plain-http',
    where: 'error',
    text: /server gave HTTP response to HTTPS client/,
    message: 'The registry speaks plain HTTP.',
    fix: "Add it to insecure-registries in the daemon's daemon.json, or set `http = true` for it in `--buildkitd-config`.",
  },
  {
    code: 'build-rate-limited',
    where: 'error',
    text: /pull rate limit/,
    message: "Docker Hub's pull limit is used up, and lasts for hours.",
    fix: 'Run `docker login`, or give the daemon a registry mirror.',
  },
  {
    code: 'build-base-lacks-platform',
    where: 'error',
    text: /no match for platform in manifest/,
    message: 'A base image does not offer this platform.',
    fix: 'See what it offers with `docker buildx imagetools inspect IMAGE`, then choose another tag or drop the platform.',
  },
  {
    code: 'build-push-denied',
    where: 'error',
    text: /failed to push.*(denied|unauthorized|forbidden|insufficient_scope|\b40[13]\b|no basic auth)/i,
    message: 'The registry refused the push.',
    fix: 'Run `docker login REGISTRY` as someone who may push there.',
  },
  {
    code: 'attestation-before-image',
    where: 'error',
    text: /failed to push.*blob unknown to registry/is,
    message: 'BuildKit may have sent an attestation before its image, which GitLab refuses (moby/buildkit#7007).',
    fix: 'Set BUILDX_NO_DEFAULT_OCI_ARTIFACT=true, or push with `-o type=image,push=true,oci-artifact=false`.',
  },
  {
    code: 'build-base-denied',
    where: 'error',
    text: /pull access denied|failed to resolve source metadata.*(not found|\b40[13]\b)/,
    message: "A base image does not exist or is private. The builder cannot see the daemon's own images.",
    fix: 'Check the name, run `docker login`, or push a local base to a registry first.',
  },
  {
    code: 'builder-cannot-resolve',
    where: 'error',
    text: /no such host|server misbehaving|lookup \S+ on /,
    message: 'The builder cannot resolve that name.',
    fix: "Check its spelling, and the daemon's DNS. Behind a proxy, set it in the daemon's configuration.",
  },
  {
    code: 'builder-cannot-connect',
    where: 'error',
    text: /connection refused|network is unreachable/,
    message: "The builder cannot reach that address. Its localhost is its own, unless it is on the host's network.",
    fix: 'Check that the server runs. For one on this machine, add `--driver-opt network=host`.',
  },
];

export interface Evidence {
  /** buildx's own error. */
  error: string;
  /** The end of the failed step's output. */
  output: string;
  emulated: boolean;
}

export function recognise({ error, output, emulated }: Evidence): Problem | undefined {
  // The error of a RUN quotes its command, and the words of a command prove nothing.
  const ownError = error.replace(/process ".*" did not complete successfully/s, '');
  const cause = CAUSES.find(({ where, text }) =>
    where === 'error' ? text.test(ownError) : (emulated || where === 'step') && text.test(`${output}\n${ownError}`),
  );
  return cause && { code: cause.code, message: cause.message, fix: cause.fix };
}
