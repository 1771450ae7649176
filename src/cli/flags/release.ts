import { Flags } from '@oclif/core';
import { repeatable } from './repeatable.ts';

/** The flags of every command that moves tags. */
export const releaseFlags = {
  release: repeatable("Tag this image with Git's version, or else its branch and commit", 'IMAGE'),
  sign: Flags.string({
    summary: 'Sign with cosign before any tag moves; further NAME=VALUE pairs are its flags',
    helpValue: 'key=FILE|keyless',
  }),
};
