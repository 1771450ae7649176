import { Flags, type Interfaces } from '@oclif/core';
import type { CheckOptions, HostOptions } from '../../core/steps/settings.ts';
import { installerFlag } from './host.ts';
import { repeatable } from './repeatable.ts';

const group = { helpGroup: 'VERIFICATION' };

/** The flags of every command that verifies an image. Its smoke test may need handlers. */
export const checkFlags = {
  verify: Flags.option({ options: ['files', 'manifest'] as const })({
    summary: 'How deeply to check (default: files)',
    ...group,
  }),
  'allow-foreign': repeatable('Files that may be for another platform', 'GLOB', group),
  strict: Flags.boolean({ summary: 'Let warnings fail', ...group }),
  smoke: Flags.string({ summary: "Also run this command in each platform's image", helpValue: 'CMD', ...group }),
  binfmt: Flags.option({ options: ['auto', 'never', 'reset'] as const })({
    summary: 'Install QEMU handlers where needed (auto), never, or anew',
  }),
  'binfmt-image': installerFlag,
};

export function checkOptions(
  flags: Omit<Interfaces.InferredFlags<typeof checkFlags>, 'json'>,
): CheckOptions & HostOptions {
  const { verify, strict, smoke, binfmt } = flags;
  return { verify, strict, smoke, binfmt, allowForeign: flags['allow-foreign'], binfmtImage: flags['binfmt-image'] };
}
