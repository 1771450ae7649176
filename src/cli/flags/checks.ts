import { Flags, type Interfaces } from '@oclif/core';
import type { CheckOptions, HostOptions } from '../../core/steps/settings.ts';
import { installerFlag } from './host.ts';
import { repeatable } from './repeatable.ts';

const group = { helpGroup: 'VERIFICATION' };

/** The flags of every command that verifies an image. Running the image may need handlers. */
export const checkFlags = {
  verify: Flags.option({ options: ['files', 'manifest'] as const })({
    summary: 'How deeply to check (default: files)',
    ...group,
  }),
  'allow-foreign': repeatable('Files that may be for another platform', 'GLOB', group),
  strict: Flags.boolean({ summary: 'Let warnings fail', ...group }),
  start: Flags.boolean({ summary: "Also start each platform's image, with no network", ...group }),
  'start-env': repeatable('A variable for --start; TARGET= before it limits it to one target', 'NAME[=VALUE]', group),
  'start-arg': repeatable("An argument for --start, in place of the image's command", '[TARGET=]ARG', group),
  test: repeatable('A command for this machine that must accept $MULTIARCH_IMAGE', 'COMMAND', group),
  smoke: Flags.string({ summary: "Also run this command in each platform's image", helpValue: 'CMD', ...group }),
  binfmt: Flags.option({ options: ['auto', 'never', 'reset'] as const })({
    summary: 'Install QEMU handlers where needed (auto), never, or anew',
  }),
  'binfmt-image': installerFlag,
};

export function checkOptions(
  flags: Omit<Interfaces.InferredFlags<typeof checkFlags>, 'json'>,
): CheckOptions & HostOptions {
  const { verify, strict, start, test, smoke, binfmt } = flags;
  return {
    ...{ verify, strict, start, test, smoke, binfmt },
    startEnv: flags['start-env'],
    startArgs: flags['start-arg'],
    allowForeign: flags['allow-foreign'],
    binfmtImage: flags['binfmt-image'],
  };
}
