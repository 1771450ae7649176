import { Args, Flags } from '@oclif/core';
import { ReportingCommand } from '../command.ts';
import { installerFlag, qemuPathFlag } from '../flags/host.ts';
import { repeatable } from '../flags/repeatable.ts';
import { relaySignals } from '../relay.ts';

export class Exec extends ReportingCommand {
  static override summary = "Run another platform's programs with no root and no daemon";
  static override description =
    'Gives the command a binfmt_misc of its own, which needs Linux 6.7, and leaves the handlers of the machine ' +
    "alone. Input, signals and the exit code pass through; under --json the command's output goes to standard " +
    'error. It is no security boundary.';
  static override usage = 'exec [--rootfs DIR | --image REF] [--platform LIST] -- COMMAND...';
  static override examples = [
    '<%= config.bin %> exec --rootfs ./debian-arm64 -- sh',
    '<%= config.bin %> exec --image busybox --platform s390x -- uname -m',
    '<%= config.bin %> exec --platform arm64 -- env GOARCH=arm64 go test ./...',
  ];
  static override strict = false;
  static override args = {
    command: Args.string({ ignoreStdin: true, description: "Default: a shell in a root, and an image's own command" }),
  };
  static override flags = {
    rootfs: Flags.string({ summary: 'Enter this root file system', helpValue: 'DIR' }),
    image: Flags.string({ summary: 'Unpack this image into the cache and enter it', helpValue: 'REF' }),
    platform: repeatable("What to emulate (default: what the root's programs need)", 'LIST'),
    workdir: Flags.string({ char: 'w', summary: 'The folder to start in', helpValue: 'DIR' }),
    'qemu-path': qemuPathFlag,
    'binfmt-image': installerFlag,
  };

  async run(): Promise<void> {
    // What follows "--" is the command's alone, and must reach it untouched.
    const end = this.argv.includes('--') ? this.argv.indexOf('--') : this.argv.length;
    const tail = this.argv.slice(end + 1);
    const { argv, flags } = await this.parse(Exec, this.argv.slice(0, end));
    const { exec } = await import('../../core/commands/exec.ts');
    const {
      platform: platforms,
      'qemu-path': qemuPath,
      'binfmt-image': binfmtImage,
      json: outputToStderr,
      ...rest
    } = flags;
    const request = {
      ...rest,
      command: [...(argv as string[]), ...tail],
      platforms,
      qemuPath,
      binfmtImage,
      outputToStderr,
    };
    await this.report(flags, ({ onEvent }) =>
      relaySignals(({ signal, onStart }) => exec({ ...request, onStart }, { signal, onEvent })),
    );
  }
}
