import { RegistryFailure } from '../../formats/image-failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { parseChallenge, type Challenge } from './challenge.ts';
import type { Connection, RegistryResponse } from './connection.ts';
import { findCredentials, type Credentials } from './credentials.ts';
import { explainResponse } from './explain.ts';
import { chooseScopedLogins, listScopedLogins, type ScopedLogin } from './scoped-logins.ts';
import { obtainGrant, type Grant } from './token.ts';
import type { HttpRequest } from './transport.ts';

export interface Call extends HttpRequest {
  repository: string;
  /** A path on the registry, or an address that it gave. */
  target: string | URL;
  /** Completes "Could not …". */
  action: string;
  access: 'pull' | 'pull,push';
  /** Another repository that the call reads. */
  mountFrom?: string;
}

export interface Session extends Pick<Connection, 'protocol' | 'explain' | 'fetch'> {
  /** One attempt, logging in if asked to. Throws a RegistryFailure unless the answer is welcome. */
  call: (call: Call) => Promise<RegistryResponse>;
}

/** All that is remembered of logging in to one registry: its challenge, and a grant for each scope. */
export function createSession(runtime: Runtime, connection: Connection, host: string): Session {
  const grants = new Map<string, Promise<Grant>>();
  let challenge: Challenge | undefined;
  const logins = new Map<string, Promise<Credentials>>();
  let scopedLogins: Promise<ScopedLogin[]> | undefined;

  /** A helper is asked once, and again after a refusal, since its credentials can run out too. */
  async function credentialsFor(call: Call, { anew = false } = {}): Promise<Credentials> {
    // BuildKit names no scope when it is asked for a password.
    const scoped = challenge?.scheme === 'bearer' ? await (scopedLogins ??= listScopedLogins(runtime, host)) : [];
    const places = chooseScopedLogins(scoped, call);
    const key = JSON.stringify(places);
    const realm = challenge?.scheme === 'bearer' ? challenge.parameters.realm : undefined;
    if (realm && connection.isExposed(realm)) {
      return {
        hint: `Its token service, ${realm}, is plain HTTP, so no credentials were sent. Give its \`realm\` an https:// address.`,
      };
    }
    if (anew || !logins.has(key)) logins.set(key, findCredentials(runtime, host, places));
    return logins.get(key)!;
  }

  /** Concurrent calls share a grant, and the first to find it refused or expired replaces it. */
  async function grantFor(call: Call, extraScopes: string[], refused?: Grant): Promise<Grant> {
    const scopes = [...new Set([...scopesOf(call), ...extraScopes])];
    const key = scopesOf(call).join(' ');
    const known = grants.get(key);
    const grant = await known;
    if (grant && grant !== refused && grant.expires > Date.now()) return grant;
    if (grants.get(key) !== known) return grants.get(key) ?? grantFor(call, extraScopes);

    const renewed = credentialsFor(call, { anew: !!refused }).then((credentials) =>
      obtainGrant({
        ...{ host, action: call.action, challenge: challenge!, scopes, credentials },
        fetch: (url, request) => connection.fetch(url, { ...request, timeoutMilliseconds: call.timeoutMilliseconds }),
      }),
    );
    grants.set(key, renewed);
    renewed.catch(() => grants.delete(key));
    return renewed;
  }

  async function authorized(call: Call): Promise<RegistryResponse> {
    const send = ({ header }: Partial<Grant> = {}): Promise<RegistryResponse> =>
      connection.fetch(call.target, {
        ...call,
        headers: { ...call.headers, ...(header && { authorization: header }) },
      });
    if (call.target instanceof URL && !connection.isOwn(call.target)) return send();

    const isFirst = !challenge;
    let grant = challenge && (await grantFor(call, []));
    // The first request to a registry has no grant to be refused, and is owed the same second chance as later ones.
    for (let renewals = isFirst ? 2 : 1; ; renewals--) {
      const response = await send(grant);
      const isChallenge = renewals > 0 && response.statusCode === 401 && connection.isOwn(response.url);
      const asked = isChallenge ? parseChallenge(response.headers['www-authenticate']) : undefined;
      // A password that was just looked up will be no better the next time, and may count towards a lock-out.
      if (!asked || (asked.scheme === 'basic' && grant && isFirst)) return response;
      response.resume();
      challenge = asked;
      grant = await grantFor(call, asked.parameters.scope?.split(' ').filter(Boolean) ?? [], grant);
    }
  }

  return {
    ...connection,
    async call(call) {
      try {
        const response = await authorized(call);
        const status = response.statusCode ?? 0;
        if (status >= 200 && status < 300) return response;
        throw await explainResponse(response, host, call.action, challenge && (await credentialsFor(call)).hint);
      } catch (thrown) {
        const isInDoubt =
          thrown instanceof RegistryFailure &&
          thrown.kind === 'denied' &&
          challenge &&
          (await credentialsFor(call)).unreadable;
        throw isInDoubt ? new RegistryFailure('denied', thrown.problem) : connection.explain(thrown);
      }
    },
  };
}

function scopesOf({ repository, access, mountFrom }: Call): string[] {
  return [`repository:${repository}:${access}`, ...(mountFrom ? [`repository:${mountFrom}:pull`] : [])];
}
