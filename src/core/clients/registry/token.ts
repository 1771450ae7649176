import type { IncomingMessage } from 'node:http';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { parseObject, readAtMost } from '../../formats/oci/documents.ts';
import type { Challenge } from './challenge.ts';
import type { Credentials } from './credentials.ts';
import { explainResponse } from './explain.ts';
import type { HttpRequest } from './transport.ts';

const MAX_RESPONSE_BYTES = 2 ** 20;
const DEFAULT_LIFETIME_SECONDS = 60;

/** The value of an Authorization header. */
export interface Grant {
  header?: string;
  expires: number;
}

export interface TokenRequest {
  host: string;
  /** Completes "Could not …". */
  action: string;
  challenge: Challenge;
  scopes: string[];
  credentials: Credentials;
  fetch: (url: URL, request: Omit<HttpRequest, 'timeoutMilliseconds'>) => Promise<IncomingMessage>;
}

/** Answers a challenge: https://distribution.github.io/distribution/spec/auth/token/ */
export async function obtainGrant(request: TokenRequest): Promise<Grant> {
  const { host, action, challenge, credentials } = request;
  if (credentials.registryToken) return { header: `Bearer ${credentials.registryToken}`, expires: Infinity };
  if (challenge.scheme === 'basic') return { header: basicHeader(credentials), expires: Infinity };

  const response = await askForToken(request);
  if (response.statusCode !== 200) {
    const failure = await explainResponse(response, host, action, credentials.hint);
    // A 404 from here says nothing about the image.
    throw failure.kind === 'not-found' ? unusable(host, 'answered 404') : failure;
  }
  const name = `The answer of the token service of ${host}`;
  const answer = parseObject(await readAtMost(response, MAX_RESPONSE_BYTES, name), name);
  const token = answer.token || answer.access_token;
  if (typeof token !== 'string' || /[^ -~]/.test(token)) throw unusable(host, 'gave no token');
  // Renewed early, so that it does not run out on the way.
  const lifetime = (Number(answer.expires_in) || DEFAULT_LIFETIME_SECONDS) * 900;
  return { header: `Bearer ${token}`, expires: Date.now() + lifetime };
}

async function askForToken({ host, challenge, scopes, credentials, fetch }: TokenRequest): Promise<IncomingMessage> {
  const { realm = '', service } = challenge.parameters;
  if (!/^https?:/i.test(realm) || !URL.canParse(realm)) throw unusable(host, 'has no valid address');
  const { username = '', password, identityToken } = credentials;
  const post = (grant: Record<string, string>): Promise<IncomingMessage> => {
    const form = { ...grant, ...(service && { service }), scope: scopes.join(' '), client_id: 'multiarch-build' };
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    return fetch(new URL(realm), { method: 'POST', headers, body: Buffer.from(String(new URLSearchParams(form))) });
  };
  const get = (authorization?: string): Promise<IncomingMessage> => {
    const url = new URL(realm);
    if (service) url.searchParams.set('service', service);
    for (const scope of scopes) url.searchParams.append('scope', scope);
    return fetch(url, { method: 'GET', headers: authorization ? { authorization } : {} });
  };
  if (!password && !identityToken) return get();

  // Services know one of the two protocols or both. BuildKit tries both, so we must before we call anything denied.
  const withBasic = (): Promise<IncomingMessage> => get(basicHeader({ username, password: identityToken ?? password }));
  const first = await (identityToken
    ? post({ grant_type: 'refresh_token', refresh_token: identityToken })
    : withBasic());
  if (![400, 401, 403, 404, 405].includes(first.statusCode ?? 0)) return first;
  const second = await (identityToken ? withBasic() : post({ grant_type: 'password', username, password: password! }));
  const [kept, dropped] = second.statusCode === 200 || first.statusCode! > 403 ? [second, first] : [first, second];
  dropped.resume();
  return kept;
}

function basicHeader({ username = '', password }: Pick<Credentials, 'username' | 'password'>): string | undefined {
  return password && `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}

function unusable(host: string, what: string): RegistryFailure {
  return new RegistryFailure('unreachable', {
    code: 'registry-unreachable',
    message: `The token service of ${host} ${what}.`,
    fix: "Check the `realm` in the registry's authentication settings.",
  });
}
