import { Flags } from '@oclif/core';

export const engineFlag = Flags.option({
  options: ['docker', 'podman'] as const,
  summary: 'The container engine (default: docker, or podman where Docker is not installed)',
})();

export const installerFlag = Flags.string({
  summary: 'The image that QEMU comes from: tonistiigi/binfmt, multiarch/qemu-user-static or a copy',
  helpValue: 'IMAGE',
});

export const qemuPathFlag = Flags.string({ summary: 'A folder that holds static qemu-* programs', helpValue: 'DIR' });

/** Named as in QEMU's qemu-binfmt-conf.sh, which multiarch/qemu-user-static runs. */
export const localQemuFlags = {
  'qemu-path': qemuPathFlag,
  'qemu-suffix': Flags.string({
    summary: 'What follows qemu-ARCH in their names (default: -static, or else nothing)',
    helpValue: 'TEXT',
  }),
  persistent: Flags.boolean({ char: 'p', allowNo: true, summary: 'Set the F flag, which containers need (default)' }),
  credential: Flags.boolean({ char: 'c', allowNo: true, summary: 'Set the C flag, which sudo needs (default)' }),
};
