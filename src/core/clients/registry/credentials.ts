import { join, resolve } from 'node:path';
import { isObject } from '../../formats/oci/documents.ts';
import { apiHostOf, DOCKER_HUB } from '../../formats/oci/reference.ts';
import { errorCode } from '../../runtime/failure.ts';
import { runProcess } from '../../runtime/process.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent, tryParseJson } from '../../runtime/text.ts';
import { dockerConfigDirectory } from '../docker/configuration.ts';

const HUB_KEY = 'https://index.docker.io/v1/';
/** Where a login to Docker Hub may stand. `docker login` writes the first, unless it is given the API's own name. */
const HUB_KEYS = [HUB_KEY, apiHostOf(DOCKER_HUB), DOCKER_HUB];
const BACKED_BY_HUB = ['dhi.io', 'registry.scout.docker.com'];
const HELPER_MILLISECONDS = 60_000;
const DEFAULT_STORES: Record<string, string[]> = {
  darwin: ['osxkeychain'],
  win32: ['wincred'],
  linux: ['pass', 'secretservice'],
};

export interface Credentials {
  username?: string;
  password?: string;
  /** An OAuth refresh token, traded for access tokens. */
  identityToken?: string;
  /** A bearer token, sent as it is. */
  registryToken?: string;
  /** Where they came from, or why there are none: a sentence for when access is denied. */
  hint: string;
  /** They could not be looked up, so a denial proves nothing. */
  unreadable?: boolean;
}

type Json = Record<string, unknown>;

/** Looks where Docker and buildx do. It never throws, since a public image needs no credentials. */
export async function findCredentials(
  runtime: Runtime,
  host: string,
  { preferred, spare }: { preferred?: string; spare?: string } = {},
): Promise<Credentials> {
  const directory = preferred ?? dockerConfigDirectory(runtime);
  const lookUp = async (key: string): Promise<Credentials | undefined> =>
    fromVariable(runtime, key) ??
    (await fromDirectory(runtime, directory, key)) ??
    (spare ? fromDirectory(runtime, spare, key) : undefined);
  for (const key of keysOf(host)) {
    const found = await lookUp(key);
    if (found) return found;
  }
  return { hint: `Docker has no credentials for ${host}.` };
}

export function hasLoginInVariable(runtime: Runtime, host: string): boolean {
  return keysOf(host).some((key) => fromVariable(runtime, key));
}

function keysOf(host: string): string[] {
  if (HUB_KEYS.includes(host)) return HUB_KEYS;
  return BACKED_BY_HUB.includes(host) ? [host, HUB_KEY] : [host];
}

function fromVariable({ env }: Runtime, key: string): Credentials | undefined {
  return fromAuths(parseSettings(env.DOCKER_AUTH_CONFIG) ?? {}, key, 'DOCKER_AUTH_CONFIG');
}

async function fromDirectory(runtime: Runtime, directory: string, key: string): Promise<Credentials | undefined> {
  const path = resolve(runtime.cwd, join(directory, 'config.json'));
  let config: Json | undefined;
  try {
    config = parseSettings(await readTextIfPresent(path));
  } catch (thrown) {
    return { hint: `${path} could not be read (${errorCode(thrown)}).`, unreadable: true };
  }
  // The parser's own message would quote the file, secrets and all.
  if (!config) return { hint: `${path} is not valid JSON, so no credentials were sent.`, unreadable: true };

  const helpers = field(config, 'credHelpers');
  const helper = (isObject(helpers) ? helpers[key] : undefined) ?? field(config, 'credsStore');
  if (typeof helper === 'string' && helper) return askHelper(runtime, helper, key);
  const hasLogins = [helpers, field(config, 'auths')].some((each) => isObject(each) && Object.keys(each).length > 0);
  return hasLogins ? fromAuths(config, key, path) : fromDefaultStore(runtime, key);
}

/** With no login in its file, Docker turns to the system's store if that has a helper. */
async function fromDefaultStore(runtime: Runtime, key: string): Promise<Credentials | undefined> {
  for (const helper of DEFAULT_STORES[process.platform] ?? []) {
    const found = await askHelper(runtime, helper, key);
    if (found && !found.unreadable) return found;
  }
  return undefined;
}

function fromAuths(config: Json, key: string, source: string): Credentials | undefined {
  const auths = field(config, 'auths');
  if (!isObject(auths)) return undefined;
  const hostOf = (name: string): string => name.replace(/^\w+:\/\//, '').replace(/\/.*/, '');
  const entry = auths[key] ?? Object.entries(auths).find(([name]) => hostOf(name) === hostOf(key))?.[1];
  if (!isObject(entry)) return undefined;

  const text = (name: string): string | undefined => {
    const value = field(entry, name);
    return typeof value === 'string' && value ? value : undefined;
  };
  const auth = text('auth');
  const [, username = text('username'), password = text('password')] =
    /^([^:]+):(.*?)\0*$/s.exec(Buffer.from(auth ?? '', 'base64').toString()) ?? [];
  const found = { username, password, identityToken: text('identitytoken'), registryToken: text('registrytoken') };
  if (found.password || found.identityToken || found.registryToken) {
    return { ...found, hint: `The credentials came from ${source}.` };
  }
  return auth ? { hint: `Its "auth" in ${source} is not USER:PASSWORD in base64.` } : undefined;
}

/** https://github.com/docker/docker-credential-helpers#development */
async function askHelper(runtime: Runtime, helper: string, key: string): Promise<Credentials | undefined> {
  const program = `docker-credential-${helper}`;
  const result = await runProcess(runtime, program, ['get'], { input: key, timeoutMilliseconds: HELPER_MILLISECONDS });
  if (!result.ok && result.stdout.includes('credentials not found')) return undefined;
  const answer = result.ok ? parseSettings(result.stdout) : undefined;
  const [username, secret] = ['Username', 'Secret'].map((name) => field(answer ?? {}, name));
  if (typeof secret !== 'string') {
    const state = result.spawnError ? 'is not on PATH' : 'failed';
    return { hint: `The credential helper ${program} ${state}, so no credentials were sent.`, unreadable: true };
  }
  if (!secret) return undefined;
  const hint = `The credentials came from ${program}.`;
  if (username === '<token>') return { identityToken: secret, hint };
  return { username: typeof username === 'string' ? username : '', password: secret, hint };
}

function parseSettings(text = ''): Json | undefined {
  const value = tryParseJson(text.trim() || '{}');
  return isObject(value) ? value : undefined;
}

/** Go's JSON reader ignores the case of field names. */
function field(object: Json, name: string): unknown {
  return Object.entries(object).findLast(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}
