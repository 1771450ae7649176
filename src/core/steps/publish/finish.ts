import { withoutSecrets, type Signing } from '../../clients/cosign/cosign.ts';
import { formatAttributes } from '../../formats/buildx/attributes.ts';
import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { warning, type Problem } from '../../runtime/finding.ts';
import { formatCommand } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import { listWords } from '../../runtime/text.ts';
import { floatingTagsOf } from '../floating-tags.ts';
import type { Run } from '../run.ts';
import type { CheckOptions, HostOptions } from '../settings.ts';
import { PublishFailure, type Publication, type TagResult } from './publication.ts';

/** What `merge` must be told, to finish as this run would have. `signing` is absent once all is signed. */
export type Unfinished = CheckOptions & HostOptions & { signing?: Signing };

/** Adds to a failure how far the tags of all images got, and how to finish. `signing` is what has yet to be signed with. */
export function unfinished(
  run: Run,
  publications: readonly Publication[],
  failure: Failure,
  signing?: Signing,
): PublishFailure {
  const pushed = publications.filter(({ target }) => target.destinations.push);
  const advice = howToFinish(pushed, { ...run.settings.checks, ...run.settings.host, signing });
  // The report of an interrupted run names the interruption in place of what is thrown here.
  if (run.signal.aborted) announce(run, advice.map(warning));
  const advised = new Failure(ExitCode.failed, [...failure.findings, ...advice], { cause: failure.cause ?? failure });
  return new PublishFailure(advised, publications);
}

/** Says which tags were updated, and gives one command that does the rest for all targets. */
export function howToFinish(images: readonly Publication[], options: Unfinished): Problem[] {
  const left = images.filter(({ published }) => published.tags.some(isLeft));
  if (left.length === 0) return [];
  const tags = images.flatMap(({ published }) => published.tags);
  const named = (wanted: TagResult['state']): string =>
    listWords(tags.flatMap(({ tag, state }) => (state === wanted ? tag : [])));
  const groups = { Updated: named('moved') || 'no tag', 'Not updated': named('not-moved'), Unknown: named('unknown') };
  const account = Object.entries(groups).flatMap(([label, list]) => (list ? `${label}: ${list}.` : []));
  const command = [
    ...['multiarch-build', 'merge'],
    ...left.flatMap((image) => imageArguments(image, left.length > 1 ? `${image.target.name}=` : '')),
    ...checkFlags(options),
    ...signFlag(options),
  ];
  return [
    {
      code: 'publish-incomplete',
      message: `${images.length > 1 ? 'All images are' : 'The image is'} pushed and verified. ${account.join(' ')}`,
      fix: `Finish without building again: \`${formatCommand(command)}\``,
    },
  ];
}

function isLeft({ moved, overtakenBy }: TagResult): boolean {
  return !moved && !overtakenBy;
}

/** Floating tags go by `--release`, because a newer release may come out before the command is run. */
function imageArguments({ target, image: { top }, published }: Publication, prefix: string): string[] {
  const { repositories, releases = [] } = target.destinations.push!;
  const left = published.tags.filter(isLeft).map(({ tag }) => tag);
  const floating = (release: Reference): string[] => floatingTagsOf(release).map(formatReference);
  const open = releases.filter((release) => floating(release).some((tag) => left.includes(tag)));
  const covered = open.flatMap((release) => [formatReference(release), ...floating(release)]);
  return [
    prefix + formatReference(atDigest(repositories[0]!, top.digest)),
    ...open.flatMap((release) => ['--release', prefix + formatReference(release)]),
    ...left.filter((tag) => !covered.includes(tag)).flatMap((tag) => ['-t', prefix + tag]),
  ];
}

function checkFlags(unfinished: Unfinished): string[] {
  const {
    verify,
    allowForeign,
    strict,
    smoke,
    start,
    startEnv = [],
    startArgs,
    test,
    binfmt,
    binfmtImage,
  } = unfinished;
  const flag = (name: string, values: string | string[] = []): string[] =>
    [values].flat().flatMap((value) => [`--${name}`, value]);
  // A value may be a secret, and `TARGET=` may no longer apply. An image that needs either has been started already.
  const restarts = start && [...startEnv, ...(startArgs ?? [])].every((text) => !text.includes('='));
  return [
    ...flag('verify', verify),
    ...flag('allow-foreign', allowForeign),
    ...(strict ? ['--strict'] : []),
    ...(restarts ? ['--start', ...flag('start-env', startEnv), ...flag('start-arg', startArgs)] : []),
    ...flag('test', test),
    ...flag('smoke', smoke),
    ...(smoke || restarts ? [...flag('binfmt', binfmt), ...flag('binfmt-image', binfmtImage)] : []),
  ];
}

function signFlag({ signing }: Unfinished): string[] {
  if (!signing) return [];
  const { key, flags } = withoutSecrets(signing);
  const fields = flags.map(([name, value]) => formatAttributes({ [name]: value }));
  return ['--sign', [key === undefined ? 'keyless' : formatAttributes({ key }), ...fields].join()];
}
