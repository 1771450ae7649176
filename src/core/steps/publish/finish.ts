import { withoutSecrets, type Signing } from '../../clients/cosign/cosign.ts';
import { formatAttributes } from '../../formats/buildx/attributes.ts';
import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import type { Problem } from '../../runtime/finding.ts';
import { formatCommand } from '../../runtime/format.ts';
import { listWords } from '../../runtime/text.ts';
import { floatingTagsOf } from '../floating-tags.ts';
import type { CheckOptions, HostOptions } from '../settings.ts';
import type { TagResult } from './move-tag.ts';
import type { UntaggedImage } from './untagged-image.ts';

/** What `merge` must be told, to finish as this run would have. `signing` is absent once all is signed. */
export type Unfinished = CheckOptions & HostOptions & { signing?: Signing };

/** Says which tags have moved, and gives one command that does the rest for all targets. */
export function howToFinish(images: readonly UntaggedImage[], unfinished: Unfinished): Problem[] {
  const left = images.filter(({ results }) => results.some(isLeft));
  if (left.length === 0) return [];
  const named = (wanted: TagResult['state']): string =>
    listWords(images.flatMap(({ results }) => results.flatMap(({ tag, state }) => (state === wanted ? tag : []))));
  const groups = { Moved: named('moved') || 'no tag', 'Not moved': named('not-moved'), Unknown: named('unknown') };
  const account = Object.entries(groups).flatMap(([label, tags]) => (tags ? `${label}: ${tags}.` : []));
  const command = [
    ...['multiarch-build', 'merge'],
    ...left.flatMap((image) => imageArguments(image, left.length > 1 ? `${image.target.name}=` : '')),
    ...checkFlags(unfinished),
    ...signFlag(unfinished),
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
function imageArguments({ top, repositories, releases = [], results }: UntaggedImage, prefix: string): string[] {
  const left = results.filter(isLeft).map(({ tag }) => tag);
  const floating = (release: Reference): string[] => floatingTagsOf(release).map(formatReference);
  const open = releases.filter((release) => floating(release).some((tag) => left.includes(tag)));
  const covered = open.flatMap((release) => [formatReference(release), ...floating(release)]);
  return [
    prefix + formatReference(atDigest(repositories[0]!, top.digest)),
    ...open.flatMap((release) => ['--release', prefix + formatReference(release)]),
    ...left.filter((tag) => !covered.includes(tag)).flatMap((tag) => ['-t', prefix + tag]),
  ];
}

function checkFlags({ verify, allowForeign = [], strict, smoke, binfmt, binfmtImage }: Unfinished): string[] {
  const flag = (name: string, value?: string): string[] => (value ? [`--${name}`, value] : []);
  return [
    ...flag('verify', verify),
    ...allowForeign.flatMap((glob) => flag('allow-foreign', glob)),
    ...(strict ? ['--strict'] : []),
    ...(smoke ? [...flag('smoke', smoke), ...flag('binfmt', binfmt), ...flag('binfmt-image', binfmtImage)] : []),
  ];
}

function signFlag({ signing }: Unfinished): string[] {
  if (!signing) return [];
  const { key, flags } = withoutSecrets(signing);
  const fields = flags.map(([name, value]) => formatAttributes({ [name]: value }));
  return ['--sign', [key === undefined ? 'keyless' : formatAttributes({ key }), ...fields].join()];
}
