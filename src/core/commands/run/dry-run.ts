import type { Builder } from '../../clients/docker/builders.ts';
import { repositoryName } from '../../formats/oci/reference.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { builderCommands } from '../../steps/builder/builder.ts';
import { buildxCommands } from '../../steps/buildx/buildx.ts';
import type { UnverifiedImage } from '../../steps/image.ts';
import type { Plan } from '../../steps/planned-target.ts';
import type { Hosts } from '../../steps/prepared-hosts.ts';
import { notUpdated, signCommands } from '../../steps/publish/publish.ts';
import type { BuildRun, Run } from '../../steps/run.ts';
import type { Journal } from './journal.ts';

/** What a real run would do after its plan. */
export async function listCommands(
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
export function preview(
  run: Run,
  images: readonly Pick<UnverifiedImage, 'target' | 'platforms'>[],
  journal: Journal,
): void {
  const previews = images.map(({ target, platforms = [] }) => ({
    target,
    platforms: platforms.map((platform) => ({ platform: formatPlatform(platform) })),
    tags: target.destinations.push?.tags.map(notUpdated) ?? [],
  }));
  journal.note('preview', previews);
  journal.note(
    'commands',
    signCommands(
      run,
      images.map(({ target }) => target),
    ),
  );
}
