import { randomUUID, sign, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { makeCertificates, USER } from './registry.js';
import { serve } from './server.js';

export const READER = { username: 'reader', password: 'only reads' };
export const IDENTITY_TOKEN = 'a refresh token';

/**
 * A token service that the real registry accepts, given `auth` as part of its configuration. USER and IDENTITY_TOKEN
 * may do anything, READER may pull, and anybody may pull from `public/`. Like real ones, it silently grants less than
 * was asked. `state.expired` is how many of the next tokens have run out, and `state.lifetime` is what it says of them.
 */
export async function startTokenService() {
  const { ca, cert, key } = await makeCertificates('127.0.0.1');
  const state = { requests: [], expired: 0, lifetime: 300 };

  const tokenFor = (access) => {
    const now = Math.floor(Date.now() / 1000) - (state.expired-- > 0 ? 3600 : 0);
    const header = { typ: 'JWT', alg: 'ES256', x5c: [new X509Certificate(readFileSync(cert)).raw.toString('base64')] };
    const claims = {
      iss: 'test',
      sub: 'test',
      aud: 'test',
      iat: now,
      nbf: now,
      exp: now + 300,
      jti: randomUUID(),
      access,
    };
    const body = [header, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
    const signature = sign('sha256', Buffer.from(body), { key: readFileSync(key), dsaEncoding: 'ieee-p1363' });
    return `${body}.${signature.toString('base64url')}`;
  };

  const { host } = await serve(async (request, response) => {
    const form = new URLSearchParams(request.method === 'POST' ? await text(request) : request.url.split('?')[1]);
    const rights = rightsOf(request.headers.authorization, form);
    state.requests.push({ method: request.method, scopes: form.getAll('scope') });
    if (!rights) return response.writeHead(401).end();
    const scopes = form.getAll('scope').flatMap((scope) => scope.split(' '));
    const access = scopes.map((scope) => {
      const [type, name, actions] = scope.split(':');
      const granted = name.startsWith('public/') ? ['pull', ...rights] : rights;
      return { type, name, actions: actions.split(',').filter((action) => granted.includes(action)) };
    });
    const field = request.method === 'POST' ? 'access_token' : 'token';
    response.end(JSON.stringify({ [field]: tokenFor(access), expires_in: state.lifetime }));
  });
  const auth = { token: { realm: `http://${host}/token`, service: 'test', issuer: 'test', rootcertbundle: ca } };
  return { auth, state, tokenFor };
}

function rightsOf(authorization, form) {
  const is = ({ username, password }) => authorization === `Basic ${btoa(`${username}:${password}`)}`;
  if (is(USER) || form.get('refresh_token') === IDENTITY_TOKEN) return ['pull', 'push'];
  if (is(READER)) return ['pull'];
  return authorization || form.has('grant_type') ? undefined : [];
}
