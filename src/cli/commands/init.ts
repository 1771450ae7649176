import { Args, Flags } from '@oclif/core';
import type { InitReport } from '../../core/commands/init.ts';
import { TEMPLATES, WORKFLOWS, type Template } from '../../core/steps/scaffold/names.ts';
import { ReportingCommand } from '../command.ts';
import { repeatable } from '../flags/repeatable.ts';

export class Init extends ReportingCommand {
  static override summary = 'Write a Dockerfile and a GitHub workflow for this project';
  static override description =
    'The Dockerfile does its heavy work on the build platform, so little or nothing is emulated. ' +
    'A .dockerignore comes with it. A project with a bake or compose file gets only the workflow. ' +
    'If any of the files exists, nothing is written.';

  static override examples = [
    { description: 'Detect the kind of project', command: '<%= config.bin %> init' },
    {
      description: 'Build each platform on a native runner, then merge',
      command: '<%= config.bin %> init rust --workflow native --platform amd64,arm64,arm/v7',
    },
    { description: 'Add a workflow beside your own Dockerfile', command: '<%= config.bin %> init --keep-existing' },
  ];

  static override args = {
    template: Args.custom<Template>({ options: [...TEMPLATES] })({ description: 'Detected if left out' }),
  };

  static override flags = {
    directory: Flags.string({ char: 'C', summary: "The project's directory", helpValue: 'DIR', default: '.' }),
    workflow: Flags.option({ options: WORKFLOWS })({
      summary: 'One job, or a native runner for each platform',
      default: 'single',
    }),
    platform: repeatable("The workflow's platforms (default: amd64 and arm64)", 'LIST'),
    action: Flags.string({
      summary: 'What the workflow puts after "uses:" (default: where this copy came from)',
      helpValue: 'OWNER/REPO@REF',
    }),
    force: Flags.boolean({ summary: 'Overwrite files that exist', exclusive: ['keep-existing'] }),
    'keep-existing': Flags.boolean({ summary: 'Write only the files that are missing' }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Init);
    const { init } = await import('../../core/commands/init.ts');
    const { directory, workflow, platform: platforms, action } = flags;
    const whenPresent = flags.force ? 'replace' : flags['keep-existing'] ? 'keep' : 'refuse';
    await this.report(
      flags,
      (options) => init({ template: args.template, directory, workflow, platforms, action, whenPresent }, options),
      render,
    );
  }
}

function render({ ok, template, files }: InitReport): string {
  const lines = files.map(({ path, outcome }) => `${outcome.padEnd(8)} ${path}`);
  if (!ok) return lines.join('\n');
  if (!template) return [...lines, '', "Try it in the project's directory: multiarch-build bake"].join('\n');
  return [`template ${template}`, ...lines, '', "Try it in the project's directory: multiarch-build build ."].join(
    '\n',
  );
}
