import { RegistryFailure } from '../../formats/image-failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { createConnection } from './connection.ts';
import { hasLoginInVariable } from './credentials.ts';
import type { RegistrySettings } from './registry-settings.ts';
import { createSession, type Session } from './session.ts';

/**
 * A session that tries the login in DOCKER_AUTH_CONFIG, and then the one from `docker login`. Which of them buildx
 * takes depends on its version (docker/cli#6156), so nothing is denied until both have been.
 */
export function openSession(runtime: Runtime, settings: RegistrySettings, host: string): Session {
  const connection = createConnection(runtime, settings, host);
  const first = createSession(runtime, connection, host);
  if (!hasLoginInVariable(runtime, host)) return first;

  const second = createSession(
    { ...runtime, env: { ...runtime.env, DOCKER_AUTH_CONFIG: undefined } },
    connection,
    host,
  );
  // A refused login is not offered again, since that may count towards a lock-out.
  const servedBySecond = new Set<string>();
  return {
    ...first,
    async call(call) {
      const scope = `${call.repository}:${call.access}`;
      if (servedBySecond.has(scope)) return second.call(call);
      try {
        return await first.call(call);
      } catch (denial) {
        if (!isDenial(denial)) throw denial;
        servedBySecond.add(scope);
        return second.call(call).catch((thrown: unknown) => {
          if (!isDenial(thrown)) throw thrown;
          servedBySecond.delete(scope);
          // With no status, the second login could not be read, and so the denial proves nothing.
          throw thrown.details.status ? denial : thrown;
        });
      }
    },
  };
}

function isDenial(thrown: unknown): thrown is RegistryFailure {
  return thrown instanceof RegistryFailure && thrown.kind === 'denied';
}
