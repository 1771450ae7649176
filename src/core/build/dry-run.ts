import { builderCommands } from '../builder/acquire.ts';
import { formatReference, repositoryName } from '../registry/reference.ts';
import type { BuildResult } from '../report/results.ts';
import { platformsOf, type Site } from '../site.ts';
import { batchArguments, planBatches } from './batch.ts';

/** Lists what a real run would do from here on. */
export async function rehearse(site: Site, result: BuildResult): Promise<void> {
  const { job, builder, plan, hosts } = site;
  const { repositories = [], tags = [] } = job.destinations.push ?? {};
  const calls = [
    ...(await builderCommands(site)),
    ...planBatches(job, builder, platformsOf(plan)).map((batch) => batchArguments(job, builder, batch)),
    ...repositories
      .slice(0, 1)
      .map((each) => ['buildx', 'imagetools', 'inspect', '--raw', `${repositoryName(each)}@DIGEST`]),
  ];
  const commands = [...hosts.commands, ...calls.map(job.docker.command)];
  result.commands = commands.map((words) => words.map(job.secrets.redact));
  result.tags = tags.map((tag) => ({ tag: formatReference(tag), moved: false }));
}
