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
