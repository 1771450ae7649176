import type { Clients } from '../../clients/clients.ts';
import type { Builder } from '../../clients/docker/builders.ts';
import { repositoryName } from '../../formats/oci/reference.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { builderCommands } from '../../steps/builder/builder.ts';
import { buildxCommands } from '../../steps/buildx/buildx.ts';
import type { Plan } from '../../steps/planned-target.ts';
import type { Hosts } from '../../steps/prepared-hosts.ts';
import { signCommands, unmoved } from '../../steps/publish/publish.ts';
import type { Settings } from '../../steps/settings.ts';
import type { RunResults } from './results.ts';

/** Lists what a real run would do after its plan, and the tags that it would move. */
export async function recordDryRun(
  runtime: Runtime,
  clients: Clients,
  settings: Settings,
  { builder, plans, hosts }: { builder: Builder; plans: readonly Plan[]; hosts: Hosts },
  results: RunResults,
): Promise<void> {
  const targets = plans.map(({ target }) => target);
  const calls = [
    ...(await builderCommands(runtime, clients, settings, builder, plans, hosts)),
    ...buildxCommands(clients, settings, builder, plans),
    ...targets
      .flatMap(({ destinations }) => destinations.push?.repositories[0] ?? [])
      .map((each) => ['buildx', 'imagetools', 'inspect', '--raw', `${repositoryName(each)}@DIGEST`]),
  ];
  const images = targets.flatMap(({ destinations }) => destinations.push?.repositories ?? []);
  const redact = (word: string): string => targets.reduce((text, { secrets }) => secrets.redact(text), word);
  results.run.commands = [
    ...hosts.commands,
    ...calls.map(clients.docker.command),
    ...signCommands(settings.signing, images),
  ].map((words) => words.map(redact));
  for (const [index, { destinations }] of targets.entries()) {
    results.targets[index]!.tags = destinations.push?.tags.map(unmoved) ?? [];
  }
}
