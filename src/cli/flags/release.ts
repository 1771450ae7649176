import { Flags, type Interfaces } from '@oclif/core';
import type { MergeRequest } from '../../core/commands/request/request.ts';
import { repeatable } from './repeatable.ts';

/** The flags of every command that updates tags. */
export const releaseFlags = {
  release: repeatable("Tag this image with Git's version, or else its branch and commit", 'IMAGE'),
  'if-exists': Flags.option({ options: ['overwrite', 'skip', 'fail'] as const })({
    summary: "What to do if a release's version tag, or else every tag, exists (default: overwrite)",
  }),
  sign: Flags.string({
    summary: 'Sign with cosign before any tag is updated; further NAME=VALUE pairs are its flags',
    helpValue: 'key=FILE|keyless',
  }),
};

export function releaseOptions(
  flags: Omit<Interfaces.InferredFlags<typeof releaseFlags>, 'json'>,
): Pick<MergeRequest, 'release' | 'ifExists' | 'sign'> {
  return { release: flags.release, ifExists: flags['if-exists'], sign: flags.sign };
}
