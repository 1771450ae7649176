import { inspectDaemon } from '../docker/daemon.ts';
import { createDocker } from '../docker/docker.ts';
import { checkDocker } from '../docker/versions.ts';
import type { Job } from '../job.ts';
import type { Platform } from '../platform/platform.ts';
import { ExitCode, refusal } from '../report/failure.ts';
import { enforce } from '../report/report.ts';
import { CONTAINER_DRIVER, type Builder, type BuilderNode, type Machine } from './builder.ts';
import { externalBuilder, registerExternalBuilder } from './external.ts';
import { inspectBuilder } from './inspect.ts';
import { builderName, nodeName } from './names.ts';
import { wantedNodes } from './nodes.ts';

const USUAL_ADDRESS = /^(unix:\/\/(\/var)?\/run\/docker\.sock|npipe:\S*docker_engine)$/;
const USUAL_PLATFORM: Platform = { os: 'linux', architecture: 'amd64' };

/** Works out which builder will be used and where its nodes run. Starts no container of ours. */
export async function chooseBuilder(job: Job): Promise<Builder> {
  const { builder, driver = CONTAINER_DRIVER } = job.request;
  if (builder) return describeExisting(job, builder);
  if (driver === 'docker') throw dockerDriver('`--driver docker` asks for');
  if (driver === CONTAINER_DRIVER) return describeManaged(job);
  const { name, commands } = externalBuilder(job, driver);
  if (job.request.dryRun && commands.length > 0) return describeUnregistered(job, name, driver);
  await registerExternalBuilder(job, driver);
  return describeExisting(job, name);
}

function describeUnregistered(job: Job, name: string, driver: string): Builder {
  const nodes = wantedNodes(job.request).map((node, index): BuilderNode => ({
    ...node,
    name: nodeName(name, index),
    platform: likelyPlatform(job, node.pinned),
    offers: [],
  }));
  return { name, driver, managed: false, nodes: nodes as Builder['nodes'] };
}

async function describeManaged(job: Job): Promise<Builder> {
  const wanted = wantedNodes(job.request);
  const located = await Promise.all(
    wanted.map(async (node) => ({ ...node, machine: await reach(job, node.endpoint) })),
  );
  const addresses = located.map(({ machine }) => machine.daemon.address);
  const name = builderName(USUAL_ADDRESS.test(addresses.join(' ')) ? undefined : addresses);
  const nodes = located.map((node, index): BuilderNode => ({
    ...node,
    name: nodeName(name, index),
    platform: node.machine.daemon.platform,
    offers: [],
  }));
  return { name, driver: CONTAINER_DRIVER, managed: true, nodes: nodes as Builder['nodes'] };
}

async function describeExisting(job: Job, name: string): Promise<Builder> {
  const { driver, nodes } = await inspectBuilder(job.docker, name);
  if (driver === 'docker') throw dockerDriver(`The builder ${name} has`);
  const described = nodes.map(async (node): Promise<BuilderNode> => {
    const machine = driver === CONTAINER_DRIVER ? await reach(job, node.endpoint) : undefined;
    return { ...node, machine, platform: machine?.daemon.platform ?? likelyPlatform(job, node.offers) };
  });
  const [first, ...others] = await Promise.all(described);
  if (first) return { name, driver, managed: false, nodes: [first, ...others] };
  throw refusal({
    code: 'builder-unavailable',
    message: `The builder ${name} has no nodes.`,
    fix: 'Add one with `docker buildx create --append`, or leave out `--builder`.',
  });
}

// buildx lists a node's pins first, then its own platform. Of a node that is not running, it lists only the pins.
function likelyPlatform({ daemon }: Job, listed: Platform[]): Platform {
  return listed[0] ?? daemon?.platform ?? USUAL_PLATFORM;
}

async function reach({ runtime, docker, daemon }: Job, endpoint?: string): Promise<Machine> {
  if (daemon && [undefined, daemon.address, daemon.context].includes(endpoint)) return { docker, daemon };
  const other = createDocker(runtime, { endpoint });
  const machine = { docker: other, daemon: await inspectDaemon(runtime, other) };
  enforce(runtime, checkDocker(machine.daemon), ExitCode.refused);
  return machine;
}

function dockerDriver(subject: string): Error {
  return refusal({
    code: 'builder-docker-driver',
    message: `${subject} the docker driver, which cannot hand over an image to be verified before it is tagged.`,
    fix: 'Leave out `--builder`, `--driver` and BUILDX_BUILDER, and a docker-container builder is made for you.',
  });
}
