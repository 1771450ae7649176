import { join } from 'node:path';
import { CONTAINER_DRIVER, type Builder, type BuilderNode, type Machine } from '../../clients/docker/builders.ts';
import { buildxDirectory } from '../../clients/docker/configuration.ts';
import { inspectDaemon } from '../../clients/docker/daemon.ts';
import { createDocker } from '../../clients/docker/docker.ts';
import { checkDocker } from '../../clients/docker/versions.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { ExitCode, refusal } from '../../runtime/failure.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { announce, enforce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { tryReadJson } from '../../runtime/text.ts';
import type { BuildRun, Clients, Run } from '../run.ts';
import type { BuilderOptions } from '../settings.ts';
import { externalBuilder, registerExternalBuilder } from './external.ts';
import { inspectBuilder } from './inspect.ts';
import { builderName, isOurBuilder, nodeName } from './names.ts';
import { buildkitImage, wantedNodes } from './options.ts';
import { hasRecord } from './record.ts';

const USUAL_ADDRESS = /^(unix:\/\/(\/var)?\/run\/docker\.sock|npipe:\S*docker_engine)$/;
const USUAL_PLATFORM: Platform = { os: 'linux', architecture: 'amd64' };

/** Works out which builder will be used and where its nodes run. Starts no container of ours. */
export async function chooseBuilder(run: BuildRun): Promise<Builder> {
  const { clients, settings } = run;
  const { builder: options, dryRun } = settings;
  const { builder, driver = CONTAINER_DRIVER } = options;
  if (builder) return describeExisting(run, builder);
  announce(run, await checkSelectedBuilder(run));
  if (driver === 'docker') throw dockerDriver('`--driver docker` asks for');
  if (driver === CONTAINER_DRIVER) return describeManaged(run, options);
  const { name, commands } = externalBuilder(run, options, driver);
  if (dryRun && commands.length > 0) return describeUnregistered(clients, options, name, driver);
  await registerExternalBuilder(run, clients.docker, options, driver);
  return describeExisting(run, name);
}

function describeUnregistered(clients: Clients, options: BuilderOptions, name: string, driver: string): Builder {
  const nodes = wantedNodes(options).map((node, index): BuilderNode => ({
    ...node,
    name: nodeName(name, index),
    platform: likelyPlatform(clients, node.pinned),
    offers: [],
  }));
  return { name, driver, managed: false, nodes: nodes as Builder['nodes'] };
}

async function describeManaged(run: Run, options: BuilderOptions): Promise<Builder> {
  const wanted = wantedNodes(options);
  const located = await allFinished(
    wanted.map(async (node) => ({ ...node, machine: await reach(run, node.endpoint) })),
  );
  const addresses = located.map(({ machine }) => machine.daemon.address);
  const name = builderName(USUAL_ADDRESS.test(addresses.join(' ')) ? undefined : addresses);
  const nodes = located.map((node, index): BuilderNode => ({
    ...node,
    name: nodeName(name, index),
    platform: node.machine.daemon.platform,
    offers: [],
  }));
  return {
    name,
    driver: CONTAINER_DRIVER,
    managed: true,
    image: buildkitImage(options),
    nodes: nodes as Builder['nodes'],
  };
}

async function describeExisting(run: Run, name: string): Promise<Builder> {
  const { clients } = run;
  const { driver, nodes } = await inspectBuilder(clients.docker, name);
  if (driver === 'docker') throw dockerDriver(`The builder ${name} has`);
  const described = nodes.map(async (node): Promise<BuilderNode> => {
    const machine = driver === CONTAINER_DRIVER ? await reach(run, node.endpoint) : undefined;
    return { ...node, machine, platform: machine?.daemon.platform ?? likelyPlatform(clients, node.offers) };
  });
  const [first, ...others] = await allFinished(described);
  if (first) return { name, driver, managed: false, nodes: [first, ...others] };
  throw refusal({
    code: 'builder-unavailable',
    message: `The builder ${name} has no nodes.`,
    fix: 'Add one with `docker buildx create --append`, or leave out `--builder`.',
  });
}

// buildx lists a node's pins first, then its own platform. Of a node that is not running, it lists only the pins.
function likelyPlatform({ daemon }: Clients, listed: Platform[]): Platform {
  return listed[0] ?? daemon?.platform ?? USUAL_PLATFORM;
}

async function reach(run: Run, endpoint?: string): Promise<Machine> {
  const { docker, daemon } = run.clients;
  if (daemon && [undefined, daemon.address, daemon.context].includes(endpoint)) return { docker, daemon };
  const other = createDocker(run, { endpoint });
  const machine = { docker: other, daemon: await inspectDaemon(run, other) };
  enforce(run, checkDocker(machine.daemon), ExitCode.refused);
  return machine;
}

function dockerDriver(subject: string): Error {
  return refusal({
    code: 'builder-docker-driver',
    message: `${subject} the docker driver, which cannot hand over an image to be verified before it is tagged.`,
    fix: 'Leave out `--builder`, `--driver` and BUILDX_BUILDER, and a docker-container builder is made for you.',
  });
}

/** In a workflow, a builder that an earlier step selected was meant for this build. Elsewhere a selection may be months old. */
async function checkSelectedBuilder(runtime: Runtime): Promise<Finding[]> {
  if (runtime.env.GITHUB_ACTIONS !== 'true') return [];
  const name = (await tryReadJson<{ Name?: string }>(join(buildxDirectory(runtime), 'current')))?.Name;
  if (!name || isOurBuilder(name) || !hasRecord(runtime, name)) return [];
  return [
    warning({
      code: 'builder-ignored',
      message: `An earlier step, such as docker/setup-buildx-action, selected the builder ${name}. This build does not use it, nor its mirrors and nodes.`,
      fix: "To use it, set `builder` (`--builder`) to that step's `name` output. Otherwise delete the step.",
    }),
  ];
}
