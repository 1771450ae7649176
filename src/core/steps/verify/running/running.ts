import type { PlatformImage } from '../../../formats/oci/image-description.ts';
import { formatPlatform } from '../../../formats/platform/platform.ts';
import { isError, type Finding } from '../../../runtime/finding.ts';
import { allFinished } from '../../../runtime/promises.ts';
import { redactor } from '../../../runtime/redact.ts';
import { isAboutAddon, settleAddons } from './addons.ts';
import type { LoadedImage, Runner } from './loaded-image.ts';
import { smokeTest } from './smoke.ts';
import { loadCandidate, reasonToSkip, startAll, type Candidate, type StartResults } from './start.ts';
import type { StartOptions } from './start-options.ts';

/** A shorter value is a setting, and hiding it would garble the output, unless its name says otherwise. */
const MIN_SECRET_LENGTH = 8;
const SECRET_NAME = /^[^=]*(pass|pwd|secret|token|key|auth|credential|pin\b)[^=]*=/i;

export interface RunChecks {
  start?: StartOptions;
  smoke?: string;
}

/** A platform's image, and where reading has found its Node. */
export interface ReadImage {
  image: PlatformImage;
  node?: string;
}

/** Runs images in which reading has found no error. Returns all findings, those of reading as running has revised them. */
export async function runImages(
  runner: Runner,
  images: ReadImage[],
  found: Finding[],
  { start, smoke }: RunChecks,
): Promise<StartResults> {
  const started = start ? await startImages(runner, images, found, start) : { findings: found, outcomes: [] };
  if (!smoke || started.findings.some(isError)) return started;
  const platforms = images.map(({ image }) => image);
  return { ...started, findings: [...started.findings, ...(await smokeTest(runner, platforms, smoke))] };
}

async function startImages(
  runner: Runner,
  images: ReadImage[],
  found: Finding[],
  options: StartOptions,
): Promise<StartResults> {
  const findings = found.filter((each) => !isAboutAddon(each));
  const loaded: LoadedImage[] = [];
  const startable: Candidate[] = [];
  try {
    for (const { image, node } of images) {
      const warnings = found.filter((each) => isAboutAddon(each) && each.platform === formatPlatform(image.platform));
      const skipped = await reasonToSkip(image, options);
      if (skipped) findings.push(skipped);
      if (skipped && warnings.length === 0) continue;
      const candidate = await loadCandidate(runner, image, options);
      loaded.push(candidate);
      if (!skipped) startable.push(candidate);
      findings.push(...(await settleAddons(runner, candidate, { node, warnings })));
    }
    const started = await startAll(runner, startable);
    return { ...started, findings: withoutSecrets([...findings, ...started.findings], options) };
  } finally {
    await allFinished(loaded.map(async (each) => each[Symbol.asyncDispose]()));
  }
}

function withoutSecrets(findings: readonly Finding[], options: StartOptions): Finding[] {
  const valueOf = (pair: string): string => pair.slice(pair.indexOf('=') + 1);
  const secrets = options.env.filter((pair) => valueOf(pair).length >= MIN_SECRET_LENGTH || SECRET_NAME.test(pair));
  const redact = redactor(secrets.map(valueOf));
  return findings.map((each) => (each.output ? { ...each, output: redact(each.output) } : each));
}
