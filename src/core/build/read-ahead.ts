import { lineage } from '../dockerfile/stage.ts';
import { forkJob } from '../job.ts';
import { bestImage } from '../plan/catalog.ts';
import type { PlatformPlan } from '../plan/plan.ts';
import { describeImage } from '../registry/image.ts';
import { DOCKER_HUB, parseReference } from '../registry/reference.ts';
import type { Site } from '../site.ts';
import { createTreeReader } from '../verify/layers/read.ts';

const AS_A_PULL = { mirrors: true, patienceSeconds: 4 };

/**
 * Examines the final stage's base while the work goes on, so that verification finds those layers in its cache.
 * It only saves time: what fails here, or is not done when the work ends, is left for verification.
 */
export async function whileReadingAhead<T>({ job, plan }: Site, work: () => Promise<T>): Promise<T> {
  if (job.request.call || job.request.verify === 'manifest') return work();
  const fork = forkJob(job, () => {});
  const { runtime, registry } = fork.job;

  async function read(name: string): Promise<void> {
    const reference = parseReference(name);
    // Each manifest that is read from Docker Hub itself counts as a pull.
    if (reference.host === DOCKER_HUB && !registry.settings.hosts[DOCKER_HUB]?.mirrors.length) return;
    const base = await describeImage(registry, reference, AS_A_PULL);
    const trees = createTreeReader(runtime, base.store);
    for (const { platform } of plan.platforms.filter((each) => finalBase(each) === name)) {
      const image = bestImage(base, platform);
      if (image) await trees.preread((await image.manifest()).layers);
    }
  }

  const reading = Promise.allSettled([...new Set(plan.platforms.flatMap((each) => finalBase(each) ?? []))].map(read));
  return work().finally(() => {
    fork.stop();
    return reading;
  });
}

function finalBase({ build }: PlatformPlan): string | undefined {
  const base = build && lineage(build.final)[0].base;
  return base?.kind === 'image' ? base.reference : undefined;
}
