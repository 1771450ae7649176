import { groupBy } from '../../runtime/collections.ts';
import { formatAttributes, type Attributes } from './attributes.ts';
import type { BuildxOptions } from './options.ts';

type Values = Record<string, string | null>;
/** buildx prints these as objects since 0.20, and as the text of their flags before. It reads both. */
type Entries = (string | Record<string, string | boolean | string[]>)[];

/** A target in bake's JSON, as `bake --print` writes it and `bake --file` reads it. */
export interface BakeTarget {
  annotations?: string[];
  args?: Values;
  attest?: Entries;
  'cache-from'?: Entries;
  'cache-to'?: Entries;
  call?: string;
  context?: string;
  contexts?: Record<string, string>;
  dockerfile?: string;
  'dockerfile-inline'?: string;
  entitlements?: string[];
  'extra-hosts'?: Values;
  labels?: Values;
  network?: string;
  'no-cache'?: boolean;
  'no-cache-filter'?: string[];
  output?: Entries;
  platforms?: string[];
  policy?: (string | PrintedPolicy)[];
  pull?: boolean;
  resources?: Record<string, string | number>;
  secret?: Entries;
  'shm-size'?: string;
  ssh?: Entries;
  tags?: string[];
  target?: string;
  ulimits?: string[];
}

interface PrintedPolicy {
  Files?: { Filename: string }[] | null;
  Reset?: boolean;
  Disabled?: boolean;
  Strict?: boolean | null;
  LogLevel?: string | null;
}

/** What a target asks for, as the flags of `buildx build` would. */
export function optionsOfBakeTarget(target: BakeTarget): BuildxOptions {
  const labels = groupBy(Object.entries(target.labels ?? {}), ([key]) => key.includes('='));
  return {
    addHosts: assignments(target['extra-hosts']),
    allow: target.entitlements,
    annotations: target.annotations,
    attests: flagValues(target.attest),
    buildArgs: assignments(target.args),
    buildContexts: assignments(target.contexts),
    cacheFrom: flagValues(target['cache-from']),
    cacheTo: flagValues(target['cache-to']),
    labels: assignments(Object.fromEntries(labels.get(false) ?? [])),
    labelsByKey: Object.fromEntries(labels.get(true) ?? []),
    network: target.network,
    noCache: target['no-cache'],
    noCacheFilters: target['no-cache-filter'],
    policies: target.policy?.map(policyValue),
    pull: target.pull,
    resources: assignments(target.resources),
    secrets: flagValues(target.secret),
    shmSize: target['shm-size'],
    ssh: target.ssh?.map(sshValue),
    target: target.target,
    ulimits: target.ulimits,
  };
}

/** The other way round. */
export function bakeTargetOfOptions(options: BuildxOptions): BakeTarget {
  return {
    annotations: options.annotations,
    args: values(options.buildArgs),
    attest: options.attests,
    'cache-from': options.cacheFrom,
    'cache-to': options.cacheTo,
    contexts: values(options.buildContexts),
    // BuildKit would refuse those that are buildx's own.
    entitlements: options.allow?.filter((name) => !name.startsWith('buildx.')),
    'extra-hosts': values(options.addHosts),
    labels: { ...options.labelsByKey, ...values(options.labels) },
    network: options.network,
    'no-cache': options.noCache,
    'no-cache-filter': options.noCacheFilters,
    policy: options.policies,
    pull: options.pull,
    resources: values(options.resources),
    secret: options.secrets,
    'shm-size': options.shmSize,
    ssh: options.ssh,
    target: options.target,
    ulimits: options.ulimits,
  };
}

export function flagValues(entries: Entries = []): string[] {
  return entries.map((entry) => (typeof entry === 'string' ? entry : formatAttributes(asAttributes(entry))));
}

/** A bake file in which no text is evaluated. Empty fields are left out, since an older buildx may not know them. */
export function formatBakeFile(targets: Record<string, BakeTarget>): string {
  const isEmpty = (value: unknown): boolean => !value || (typeof value === 'object' && !Object.keys(value).length);
  const filled = Object.entries(targets).map(([name, target]): [string, unknown] => [
    name,
    Object.fromEntries(Object.entries(target).filter(([, value]) => !isEmpty(value))),
  ]);
  return JSON.stringify({ target: mapTexts(Object.fromEntries(filled), quoteTemplates) }, undefined, 2);
}

/** The fields that `--set` reaches, with its name for each. */
const SET_KEYS = {
  annotations: 'annotations',
  args: 'args',
  'cache-from': 'cache-from',
  'cache-to': 'cache-to',
  context: 'context',
  contexts: 'contexts',
  dockerfile: 'dockerfile',
  labels: 'labels',
  output: 'output',
  secret: 'secrets',
  ssh: 'ssh',
};

/** HCL composes the Unicode of every string in a file, and `--set` does not. So what would change moves to `--set`. */
export function splitOffDecomposed(name: string, target: BakeTarget): { target: BakeTarget; overrides: string[] } {
  const wouldChange = (value: unknown): boolean => JSON.stringify(value) !== JSON.stringify(value)?.normalize();
  const kept: Record<string, unknown> = { ...target };
  const overrides = Object.entries(SET_KEYS).flatMap(([field, key]) => {
    const value = kept[field] as string | string[] | Values;
    if (!wouldChange(value)) return [];
    if (typeof value === 'string' || Array.isArray(value)) {
      delete kept[field];
      return [value].flat().map((item) => `${name}.${key}=${item}`);
    }
    const entries = groupBy(Object.entries(value), (entry) => wouldChange(entry) && !entry[0].includes('='));
    kept[field] = Object.fromEntries(entries.get(false) ?? []);
    return assignments(Object.fromEntries(entries.get(true) ?? [])).map((pair) => `${name}.${key}.${pair}`);
  });
  return { target: kept, overrides };
}

/** Undoes what newer versions of `bake --print` do to the fields that most often hold `${`. */
export function unescapeTarget(target: BakeTarget): BakeTarget {
  const unescape = (text: string): string => text.replaceAll('$${', '${').replaceAll('%%{', '%{');
  const unescapeValues = (given: Values = {}): Values =>
    Object.fromEntries(Object.entries(given).map(([key, value]) => [key, value && unescape(value)]));
  return {
    ...target,
    annotations: target.annotations?.map(unescape),
    args: unescapeValues(target.args),
    'dockerfile-inline': target['dockerfile-inline'] && unescape(target['dockerfile-inline']),
    'extra-hosts': unescapeValues(target['extra-hosts']),
    labels: unescapeValues(target.labels),
  };
}

/** HCL reads every JSON string as a template, keys too. Its own escape, `$${`, goes wrong after another `$`. */
function quoteTemplates(text: string): string {
  return text.replace(/[$%]+(?=\{)/g, (signs) => [...signs].map((sign) => `\${"${sign}"}`).join(''));
}

function mapTexts(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [change(key), mapTexts(item, change)]));
}

function assignments(given: Record<string, string | number | null> = {}): string[] {
  return Object.entries(given).flatMap(([key, value]) => (value === null ? [] : `${key}=${value}`));
}

function values(given: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(given.map((text) => text.split(/=(.*)/s, 2) as [string, string]));
}

/** `type` comes first, as people write it. */
function asAttributes(entry: object): Attributes {
  const fields = Object.entries(entry).filter(([, value]) => value !== undefined && value !== null);
  const sorted = fields.sort(([a], [b]) => Number(b === 'type') - Number(a === 'type'));
  return Object.fromEntries(sorted.map(([key, value]) => [key, String(value)]));
}

function sshValue(entry: Entries[number]): string {
  if (typeof entry === 'string') return entry;
  const { id, paths } = entry as { id: string; paths?: string[] };
  return paths?.length ? `${id}=${paths.join()}` : id;
}

function policyValue(policy: string | PrintedPolicy): string {
  if (typeof policy === 'string') return policy;
  const { Files, Reset = false, Disabled, Strict, LogLevel } = policy;
  const files = (Files ?? []).map(({ Filename }) => formatAttributes({ filename: Filename }));
  const rest = { reset: Reset, disabled: Disabled || undefined, strict: Strict, 'log-level': LogLevel };
  return [...files, formatAttributes(asAttributes(rest))].join();
}
