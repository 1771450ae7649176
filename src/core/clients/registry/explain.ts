import type { IncomingMessage } from 'node:http';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { readAtMost } from '../../formats/oci/documents.ts';
import { isTransientStatus, networkFaultOf } from './transient.ts';
import { errorCode, messageOf } from '../../runtime/failure.ts';

const MAX_ERROR_BYTES = 64 * 1024;
const CERTIFICATE_ERROR = /CERT|SELF_SIGNED|UNABLE_TO_(VERIFY|GET)|INVALID_(CA|PURPOSE)|ALERT_UNKNOWN_CA/;
const MAX_REASONS_LENGTH = 800;

interface WireError {
  code?: string;
  message?: string;
  detail?: unknown;
}

/** Turns an unwelcome answer into a failure. `action` completes "Could not …". */
export async function explainResponse(
  response: IncomingMessage,
  host: string,
  action: string,
  loginHint = '',
): Promise<RegistryFailure> {
  const { statusCode = 0, statusMessage, headers } = response;
  const { codes, reasons } = await readErrors(response);
  const answer = `${statusCode} ${statusMessage ?? ''}`.trim() + (reasons ? ` (${reasons})` : '');
  const message = `Could not ${action}: ${host} answered ${answer}.`;
  // A proxy that wants a login answers 407, so a 401 is always the registry's.
  const isRegistry =
    statusCode === 401 || reasons || headers['www-authenticate'] || headers['docker-distribution-api-version'];
  const details = {
    status: isRegistry ? statusCode : undefined,
    missing: statusCode === 404 || codes.some((code) => /^(MANIFEST_)?(BLOB|MANIFEST)_UNKNOWN$/.test(code)),
    inDoubt: statusCode >= 500,
  };

  if (statusCode === 401 || statusCode === 403) {
    const fix = `Check the name, and run \`docker login ${host}\` as someone who has that right.`;
    const problem = { code: 'registry-denied', message: `${message} ${loginHint}`.trim(), fix };
    return new RegistryFailure('denied', problem, details);
  }
  if (statusCode === 407) {
    const fix = "That is the proxy's answer. Put its login in HTTPS_PROXY, as http://USER:PASSWORD@HOST:PORT.";
    return new RegistryFailure('unreachable', { code: 'registry-unreachable', message, fix });
  }
  if (statusCode === 404) {
    const fix = 'Check the name and the tag. If a clean-up deleted some of the image, push or promote it again.';
    return new RegistryFailure('not-found', { code: 'registry-not-found', message, fix }, details);
  }
  if (isTransientStatus(statusCode)) {
    const fix = statusCode === 429 ? 'Log in or use a mirror to raise the rate limit, or wait.' : 'Try again later.';
    const retry = { afterMilliseconds: retryAfter(headers['retry-after']) };
    return new RegistryFailure('unreachable', { code: 'registry-unavailable', message, fix }, { ...details, retry });
  }
  // Nexus says this to the later of two jobs that upload one blob, and has the blob a moment later.
  const retry = codes.some((code) => code.startsWith('BLOB_UPLOAD_')) ? {} : undefined;
  const fix = "Check the repository's rules, such as immutable tags, quotas and the media types that it accepts.";
  return new RegistryFailure('rejected', { code: 'registry-rejected', message, fix }, { ...details, retry });
}

/** A host that has never answered is more likely misspelt than restarting, so it gets less patience. */
export function explainNetworkError(thrown: unknown, host: string, hasAnswered: boolean): RegistryFailure {
  const code = errorCode(thrown) ?? '';
  const said = messageOf(thrown).trim() || code;
  if (CERTIFICATE_ERROR.test(code)) {
    return new RegistryFailure(
      'unreachable',
      {
        code: 'registry-certificate',
        message: `No trusted connection could be made to ${host}: ${said}.`,
        fix: `Put its authority's certificate in /etc/docker/certs.d/${host}/ca.crt, and any client.cert and client.key beside it.`,
      },
      { cause: thrown },
    );
  }
  if (isPlainHttpAnswer(thrown)) {
    return new RegistryFailure(
      'unreachable',
      {
        code: 'registry-plain-http',
        message: `${host} answered in plain HTTP, and is not listed as an insecure registry.`,
        fix: `Add "${host}" to "insecure-registries" in the daemon's daemon.json, or give the registry a certificate.`,
      },
      { cause: thrown },
    );
  }
  const problem = {
    code: 'registry-unreachable',
    message: `Could not reach ${host}: ${said === 'aborted' ? 'the connection was cut' : said}.`,
    fix: 'Check the name, the network, and HTTPS_PROXY and NO_PROXY.',
  };
  const fault = networkFaultOf(code);
  const retry = fault && { briefly: fault === 'absent' && !hasAnswered };
  return new RegistryFailure('unreachable', problem, { retry, inDoubt: fault !== 'absent', cause: thrown });
}

export function isPlainHttpAnswer(thrown: unknown): boolean {
  return /wrong version number|packet length too long/.test(messageOf(thrown));
}

async function readErrors(response: IncomingMessage): Promise<{ codes: string[]; reasons: string }> {
  try {
    const body = await readAtMost(response, MAX_ERROR_BYTES, 'An error');
    const { errors } = JSON.parse(body.toString()) as { errors: WireError[] };
    const reasons = errors.map(({ code, message, detail }) =>
      [message || code, detailOf(detail)].filter(Boolean).join(': '),
    );
    return {
      codes: errors.map(({ code }) => String(code)),
      reasons: [...new Set(reasons)].join('; ').slice(0, MAX_REASONS_LENGTH),
    };
  } catch {
    return { codes: [], reasons: '' };
  }
}

/** It may be any JSON, and often holds the only word of the real cause. */
function detailOf(detail: unknown): string {
  const text = typeof detail === 'string' ? detail : JSON.stringify(detail ?? {});
  return /^(\{\}|\[\])$/.test(text) ? '' : text;
}

/** In seconds, or as a date. */
function retryAfter(header = ''): number | undefined {
  const milliseconds = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return milliseconds > 0 ? milliseconds : undefined;
}
