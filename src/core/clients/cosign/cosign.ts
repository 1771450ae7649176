import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { runProcess, type ProcessOptions, type ProcessResult } from '../../runtime/process.ts';
import { redactor, type Redact } from '../../runtime/redact.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';

const SECRET_FLAG = /password|token$/;

/** How cosign is to sign. */
export interface Signing {
  /** A file or a URI. Absent for keyless signing. */
  key?: string;
  /** Further flags of `cosign sign`, by name and in order. A name may repeat. */
  flags: [name: string, value: string][];
}

export function runCosign(runtime: Runtime, args: string[], options?: ProcessOptions): Promise<ProcessResult> {
  return runProcess(runtime, 'cosign', args, options);
}

/** `--recursive` signs each manifest of an index too. The user's flags come last, so that they win. */
export function signArguments({ key, flags }: Signing, images: readonly Reference[], own: string[] = []): string[] {
  return [
    ...['sign', '--yes', '--recursive', ...own],
    ...(key === undefined ? [] : [`--key=${key}`]),
    ...flags.map(([name, value]) => `--${name}=${value}`),
    ...images.map(formatReference),
  ];
}

/** What cosign will take a flag to be: the last one given, or else its variable, such as COSIGN_REKOR_URL. */
export function valueOf({ flags }: Signing, env: Environment, flag: string): string | undefined {
  const variable = `COSIGN_${flag.toUpperCase().replaceAll('-', '_')}`;
  return flags.findLast(([name]) => name === flag)?.[1] ?? (env[variable] || undefined);
}

/** As Go reads a boolean. */
export function isFalse(value = ''): boolean {
  return /^(0|f|false)$/i.test(value);
}

/** The same with its passwords and tokens hidden, for showing. */
export function withoutSecrets({ key, flags }: Signing): Signing {
  return {
    key: key?.replace(/(pin-value=)[^&;]*/, '$1***'),
    flags: flags.map(([name, value]) => [name, SECRET_FLAG.test(name) ? '***' : value]),
  };
}

export function redactorFor({ env }: Runtime, { key = '', flags }: Signing): Redact {
  const given = flags.filter(([name]) => SECRET_FLAG.test(name)).map(([, value]) => value);
  const pin = /pin-value=([^&;]*)/.exec(key)?.[1];
  return redactor([...given, pin ?? '', env.COSIGN_PASSWORD ?? '', env.SIGSTORE_ID_TOKEN ?? '']);
}

/** cosign prints its error twice, and may print its whole usage. */
export function errorOf(stderr: string): string {
  return (/^Error: (.*?)(?=^Usage:|^(\S+ )?error during command|$(?![^]))/ms.exec(stderr)?.[1] ?? stderr).trim();
}
