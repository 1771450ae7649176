// What `--dry-run` reports in place of the steps that would change something.
import type { Builder } from './clients/docker/builders.ts';
import { repositoryName } from './formats/oci/reference.ts';
import type { Journal, StepResults } from './journal.ts';
import { builderCommands } from './steps/builder/builder.ts';
import { buildxCommands } from './steps/buildx/buildx.ts';
import type { Plan } from './steps/planned-target.ts';
import type { Hosts } from './steps/prepared-hosts.ts';
import { signCommands } from './steps/publish/publish.ts';
import type { BuildRun, Run } from './steps/run.ts';

/** What a real run would do after its plan. */
export async function dryRunCommands(
  run: BuildRun,
  builder: Builder,
  plans: readonly Plan[],
  hosts: Hosts,
): Promise<string[][]> {
  const targets = plans.map(({ target }) => target);
  const calls = [
    ...(await builderCommands(run, builder, plans, hosts)),
    ...buildxCommands(run, builder, plans),
    ...targets
      .flatMap(({ destinations }) => destinations.push?.repositories[0] ?? [])
      .map((each) => ['buildx', 'imagetools', 'inspect', '--raw', `${repositoryName(each)}@DIGEST`]),
  ];
  const redact = (word: string): string => targets.reduce((text, { secrets }) => secrets.redact(text), word);
  const commands = [...hosts.commands, ...calls.map(run.clients.docker.command), ...signCommands(run, targets)];
  return commands.map((words) => words.map(redact));
}

/** The dry run of a command that builds nothing: the platforms and tags that it would publish. */
export function preview(run: Run, images: StepResults['preview'], journal: Journal): void {
  const targets = images.map(({ target }) => target);
  journal.note('preview', images);
  journal.note('commands', signCommands(run, targets));
}
