import type { Builder } from '../../clients/docker/builders.ts';
import { createDocker } from '../../clients/docker/docker.ts';
import { NATIVE_IMAGES } from '../../clients/docker/temporary-container.ts';
import { stoppable } from '../../runtime/runtime.ts';
import type { Run } from '../run.ts';
import { hasRecord } from './record.ts';

/**
 * Starts to pull the image of a builder that has yet to be made, until the result is disposed of. buildx pulls it
 * again in any case: the daemon then joins the two downloads, and it is buildx that reports a failure.
 */
export function pullBuilderImage(run: Run, builder: Builder): AsyncDisposable {
  const { name, image, nodes } = builder;
  const own = stoppable(run);
  const machines =
    run.settings.dryRun || !image || hasRecord(run, name) ? [] : nodes.flatMap(({ machine }) => machine ?? []);
  const pulls = Promise.allSettled(
    machines.map(({ docker }) =>
      createDocker(own, docker).run(['pull', '--quiet', '--', image!], { env: NATIVE_IMAGES }),
    ),
  );
  return {
    async [Symbol.asyncDispose]() {
      own[Symbol.dispose]();
      await pulls;
    },
  };
}
