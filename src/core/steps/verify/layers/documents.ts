import { readLoaderCache } from '../../../formats/binary/loader-cache.ts';

export const MAX_DOCUMENT_BYTES = 4 * 2 ** 20;
const MAX_TEXT_BYTES = 2 ** 20;

/** What matters in a file that tells how the image starts, or for which platform a package is. */
export interface Document {
  text?: string;
  loaderCache?: [name: string, path: string][];
  npm?: NpmPackage;
  /** A wheel's platform tags, such as `manylinux2014_aarch64` or `any`. */
  wheelPlatforms?: string[];
  /** Those of a wheel's files that may be machine code. */
  wheelFiles?: string[];
  /** Those of the files that dpkg or apk has installed that may be programs. */
  installedFiles?: string[];
  /** The native modules that a configuration of PHP, nginx or Apache loads, as it names them. */
  modules?: string[];
}

export interface NpmPackage {
  scripts?: Record<string, string>;
  os?: string[];
  cpu?: string[];
  libc?: string[];
}

export type DocumentReader = (content: Buffer) => Document | undefined;

const CANDIDATE = /^(package\.json|WHEEL|RECORD|passwd|group|ld\.so\.cache|up|installed)$|\.(conf|ini|load|path|list)$/;
const SUPERVISOR_SECTION = /^\[(supervisord|include|(fcgi-)?program:|eventlistener:)/m;
const LOADS_MODULE =
  /^[ \t]*(?:(?:zend_)?extension[ \t]*=|(?:\w[^#\n]{0,200};[ \t]*)?load_module[ \t]|LoadModule[ \t]+\w+[ \t])[ \t]*["']?([\w./+-]+)/gm;
const DOCUMENTATION = /^\/usr\/(include|share\/(doc|man|locale|zoneinfo))\//;
const MAYBE_CODE = /(^|\/)[^./]+$|\.(so(\.[\d.]+)?|pyd|dylib|dll|exe|bin|node)$/;

/** Nothing for a file that is of no interest. */
export function documentReader(directory: string, name: string): DocumentReader | undefined {
  if (!CANDIDATE.test(name)) return undefined;
  if (name === 'package.json') return (content) => readPackage(content, directory.includes('node_modules/'));
  if (/\.(conf|ini|load)$/.test(name)) return readConfiguration;
  if (name.endsWith('.list')) return directory.endsWith('lib/dpkg/info') ? readDpkgList : undefined;
  if (name === 'installed') return directory.endsWith('lib/apk/db') ? readApkDatabase : undefined;
  if (directory.endsWith('.dist-info')) return name === 'WHEEL' ? readWheel : readRecord;
  if (name === 'up') return directory.includes('s6') ? readText : undefined;
  if (!/(^|\/)etc$/.test(directory)) return undefined;
  return name === 'ld.so.cache' ? (content) => ({ loaderCache: readLoaderCache(content) }) : readText;
}

function readText(content: Buffer): Document | undefined {
  return content.length <= MAX_TEXT_BYTES ? { text: content.toString() } : undefined;
}

function readConfiguration(content: Buffer): Document | undefined {
  const { text = '' } = readText(content) ?? {};
  if (SUPERVISOR_SECTION.test(text)) return { text };
  const modules = [...text.matchAll(LOADS_MODULE)].map(([, name]) => name!);
  return modules.length > 0 ? { modules } : undefined;
}

/** A directory is listed just before what it holds. */
function readDpkgList(content: Buffer): Document {
  const paths = content.toString().split('\n');
  return installed(paths.filter((path, index) => !paths[index + 1]?.startsWith(`${path}/`)));
}

/** An `F:` line names a directory, and the `R:` lines after it its files. */
function readApkDatabase(content: Buffer): Document {
  const paths: string[] = [];
  let directory = '';
  for (const [, field, name = ''] of content.toString().matchAll(/^([FR]):(.*)/gm)) {
    if (field === 'F') directory = name;
    else paths.push(`/${directory}/${name}`);
  }
  return installed(paths);
}

function installed(paths: string[]): Document {
  return {
    installedFiles: paths.filter((path) => !DOCUMENTATION.test(path) && MAYBE_CODE.test(path) && !path.includes('.so')),
  };
}

function readWheel(content: Buffer): Document {
  const tags = [...content.toString('latin1', 0, 2 ** 14).matchAll(/^Tag: *[^-\n]+-[^-\n]+-(\S+)/gm)];
  return { wheelPlatforms: tags.flatMap(([, platforms]) => platforms!.split('.')) };
}

function readRecord(content: Buffer): Document {
  const paths = content.toString().match(/^[^,\n]{1,512}(?=,)/gm) ?? [];
  return { wheelFiles: paths.filter((path) => MAYBE_CODE.test(path) && !path.includes('.dist-info/')) };
}

/** Of a dependency only the platform matters, and nearly none names one. */
function readPackage(content: Buffer, isDependency: boolean): Document | undefined {
  if (isDependency && !content.includes('"cpu"') && !content.includes('"os"')) return undefined;
  const { scripts, os, cpu, libc } = parseObject(content.toString().trimStart());
  const commands = Object.entries(scripts ?? {}).filter((entry): entry is [string, string] => isText(entry[1]));
  const listOf = (field: unknown): string[] | undefined => (field ? [field].flat().filter(isText) : undefined);
  const npm = { os: listOf(os), cpu: listOf(cpu), libc: listOf(libc) };
  return { npm: isDependency ? npm : { scripts: Object.fromEntries(commands) } };
}

function parseObject(text: string): Record<string, object | undefined> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch {
    return {};
  }
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}
