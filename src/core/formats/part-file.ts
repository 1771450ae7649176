import { createHash } from 'node:crypto';
import { messageOf, usageFailure } from '../runtime/failure.ts';
import type { Finding } from '../runtime/finding.ts';

const KIND = 'multiarch-build-part';
const VERSION = 1;

/** The record of a verified image that was pushed by digest. docs/machines.md describes the file. */
export interface Part {
  digest: string;
  /** Each of them holds the image. */
  repositories: string[];
  platforms: string[];
  commit?: string;
  /** For the index, which only `merge` can write. */
  annotations: string[];
  /** The text that `digest` stands for, since some registries show no image until they have scanned it. */
  manifest?: string;
  verified?: VerificationRecord;
  /** From `bake`: the target, the tags that it was built for, and `IMAGE:VERSION` for each release among them. */
  target?: string;
  tags?: string[];
  releases?: string[];
  /** From `bake`: all the platforms that its file gives the target. */
  targetPlatforms?: string[];
  /** Its attestations name no tag, so `merge` is to write them anew, in this form. */
  unnamedAttestations?: 'artifacts' | 'images';
}

/** What an image was checked under, and what came of it. */
export interface VerificationRecord {
  /** The version of the rules. */
  rules: number;
  level: 'files' | 'manifest';
  allowForeign: string[];
  platforms: PlatformRecord[];
}

export interface PlatformRecord {
  platform: string;
  /** Of its manifest, which fixes all that was checked. */
  digest: string;
  size?: number;
  configDigest?: string;
  /** Its warnings and notices, before `--strict`. */
  findings: Finding[];
  /** What the comparison between platforms needs. Its shape goes with the version of the rules. */
  summary?: unknown;
  /** Present if it was started. */
  start?: StartRecord;
}

/** How a container stood when `--start` ended. Its output is left out, since that may hold secrets. */
export interface StartRecord {
  /** Absent if it still ran. A healthy one counts as 0. */
  exitCode?: number;
  seconds: number;
  isEmulated: boolean;
}

/** The part of a `build` is an object, and those of a `bake` are a list. */
export function formatParts(parts: readonly Part[]): string {
  const documents = parts.map((part) => ({ kind: KIND, version: VERSION, ...part }));
  return `${JSON.stringify(parts[0]?.target === undefined ? documents[0] : documents, undefined, 2)}\n`;
}

export function parseParts(path: string, text: string): Part[] {
  if (text.includes('\ufffd')) throw invalidPart(path, 'was saved in a code page, not as UTF-8');
  const parsed = parseJson(path, text);
  const documents: unknown[] = Array.isArray(parsed) && parsed.length > 0 ? parsed : [parsed];
  return documents.map((document) => readPart(path, fieldsOf(document)));
}

function readPart(path: string, fields: Record<string, unknown>): Part {
  const { kind, version, digest, repositories, platforms, commit, annotations = [], ...extras } = fields;
  if (kind !== KIND) throw invalidPart(path, 'is JSON, but not a part');
  if (typeof version === 'number' && version > VERSION) {
    throw usageFailure({
      code: 'part-too-new',
      message: `${path} is a part of format ${version}, and this release reads up to ${VERSION}.`,
      fix: 'Merge with the release of multiarch-build that built the parts, or a later one.',
    });
  }
  const damaged = (field: string): Error => invalidPart(path, `has no valid "${field}"`);
  if (version !== VERSION) throw damaged('version');
  if (typeof digest !== 'string' || !/^sha256:[0-9a-f]{64}$/.test(digest)) throw damaged('digest');
  if (!isTexts(repositories) || repositories.length === 0) throw damaged('repositories');
  if (!isTexts(platforms) || platforms.length === 0) throw damaged('platforms');
  if (!isTexts(annotations)) throw damaged('annotations');
  if (commit !== undefined && typeof commit !== 'string') throw damaged('commit');
  // These two only save downloads, so a part is whole without them.
  const manifest =
    typeof extras.manifest === 'string' && digest.endsWith(sha256(extras.manifest)) ? extras.manifest : undefined;
  const verified = isVerificationRecord(extras.verified) ? extras.verified : undefined;
  const unnamedAttestations = (['artifacts', 'images'] as const).find((form) => form === extras.unnamedAttestations);
  const part = { digest, repositories, platforms, commit, annotations, manifest, verified, unnamedAttestations };
  const { target, tags = [], releases = [], targetPlatforms } = extras;
  if (target === undefined) return part;
  if (typeof target !== 'string' || !/^[\w-]+$/.test(target)) throw damaged('target');
  if (!isTexts(tags)) throw damaged('tags');
  if (!isTexts(releases)) throw damaged('releases');
  if (targetPlatforms !== undefined && !isTexts(targetPlatforms)) throw damaged('targetPlatforms');
  return { ...part, target, tags, releases, targetPlatforms };
}

function isVerificationRecord(value: unknown): value is VerificationRecord {
  const { rules, level, allowForeign, platforms } = fieldsOf(value);
  const hasChecks = typeof rules === 'number' && (level === 'files' || level === 'manifest') && isTexts(allowForeign);
  return hasChecks && Array.isArray(platforms) && platforms.every(isPlatformRecord);
}

function isPlatformRecord(value: unknown): boolean {
  const { platform, digest, size, findings, start = { seconds: 0 } } = fieldsOf(value);
  const hasImage = isTexts([platform, digest]) && typeof size === 'number';
  return (
    hasImage &&
    typeof fieldsOf(start).seconds === 'number' &&
    Array.isArray(findings) &&
    findings.every(isPassingFinding)
  );
}

function isPassingFinding(value: unknown): boolean {
  const { code, message, severity, ...rest } = fieldsOf(value);
  return isTexts([code, message, ...Object.values(rest)]) && (severity === 'warning' || severity === 'notice');
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return { ...(value as object) };
}

function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    throw invalidPart(path, text.trim() ? `is not JSON: ${messageOf(thrown)}` : 'is empty', { cause: thrown });
  }
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export function invalidPart(path: string, reason: string, options?: ErrorOptions): Error {
  return usageFailure(
    {
      code: 'part-invalid',
      message: `The part file ${path} ${reason}.`,
      fix: 'Pass the files that `multiarch-build build --push --part FILE` wrote, unchanged.',
    },
    options,
  );
}

function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
