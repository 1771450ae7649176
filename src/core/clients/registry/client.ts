import { setMaxListeners } from 'node:events';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { Reference } from '../../formats/oci/reference.ts';
import type { Phase } from '../../runtime/event.ts';
import { formatSeconds } from '../../runtime/format.ts';
import { createBackoff, lagPatience, retryPatience } from '../../runtime/retry.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import type { RegistryResponse } from './connection.ts';
import { openSession } from './logins.ts';
import type { RegistrySettings } from './registry-settings.ts';
import type { Call, Session } from './session.ts';

const BRIEF_PATIENCE_SECONDS = 1;
const SILENCE_SECONDS = { least: 2, most: 20 };
/** A registry that commits a blob copies or hashes all of it before it answers. */
const COMMIT_SECONDS = 15 * 60;

export interface CallOptions {
  /** Ask the registry's mirrors first, as a pull would. */
  mirrors?: boolean;
  /** How long transient errors are retried. It also shortens the wait for a silent server. Default: a minute. */
  patienceSeconds?: number;
  /** What the call reads or refers to is known to have been written, so "not found" is waited out. */
  written?: boolean;
  /** Make one attempt, for a caller that decides for itself whether another is safe. */
  once?: boolean;
  /** The phase under which waits are announced. Default: verify. */
  phase?: Phase;
}

/** A call within a repository: `path` follows /v2/REPOSITORY/. */
export interface RepositoryCall extends Omit<
  Call,
  'repository' | 'target' | 'timeoutMilliseconds' | 'answerMilliseconds'
> {
  path: string | URL;
  /** It ends an upload, so its answer may take minutes. */
  commits?: boolean;
}

export interface Client {
  session: (host: string) => Session;
  /** One attempt. What `read` throws counts as that server's failure, so the next mirror gets its turn. */
  ask: <T>(
    where: Reference,
    call: RepositoryCall,
    options: CallOptions,
    read: (answer: RegistryResponse) => T,
  ) => Promise<Awaited<T>>;
  /** Returns what to call with each failure: it waits if another attempt is due, and otherwise throws it. */
  retrier: (options: CallOptions) => (thrown: unknown) => Promise<void>;
  retrying: <T>(options: CallOptions, attempt: () => Promise<T>) => Promise<T>;
}

export function createClient(runtime: Runtime, settings: RegistrySettings): Client {
  // Every open request listens to it.
  setMaxListeners(0, runtime.signal);
  const sessions = new Map<string, Session>();
  const session = (host: string): Session => {
    if (!sessions.has(host)) sessions.set(host, openSession(runtime, settings, host));
    return sessions.get(host)!;
  };

  const ask: Client['ask'] = async (
    where,
    { path, commits, ...call },
    options,
    read,
  ): Promise<Awaited<ReturnType<typeof read>>> => {
    const half = (options.patienceSeconds ?? retryPatience(runtime)) / 2;
    const timeoutMilliseconds = 1000 * Math.min(Math.max(half, SILENCE_SECONDS.least), SILENCE_SECONDS.most);
    const limits = { timeoutMilliseconds, answerMilliseconds: commits ? 1000 * COMMIT_SECONDS : undefined };
    const failures: RegistryFailure[] = [];
    for (const server of [...((options.mirrors && settings.hosts[where.host]?.mirrors) || []), where.host]) {
      const [host = '', ...prefix] = server.split('/');
      const repository = [...prefix, where.repository].join('/');
      const query = server === where.host ? '' : `?ns=${where.host}`;
      const target = path instanceof URL ? path : `/v2/${repository}/${path}${query}`;
      try {
        return await read(await session(host).call({ ...call, ...limits, repository, target }));
      } catch (thrown) {
        const failure = session(host).explain(thrown);
        if (!(failure instanceof RegistryFailure)) throw failure;
        failures.push(failure);
      }
    }
    throw combine(failures);
  };

  const retrier: Client['retrier'] = ({ patienceSeconds = retryPatience(runtime), phase = 'verify', written }) => {
    const patient = createBackoff(runtime, patienceSeconds);
    const brief = createBackoff(runtime, Math.min(patienceSeconds, BRIEF_PATIENCE_SECONDS));
    const lag = createBackoff(runtime, lagPatience(runtime));
    return async (thrown) => {
      if (!(thrown instanceof RegistryFailure)) throw thrown;
      const { retry, missing } = thrown.details;
      const onWait = (wait: number): void =>
        say(runtime, phase, `${thrown.message} Retrying in ${formatSeconds(wait / 1000)}`);
      const isDue = retry
        ? await (retry.briefly ? brief() : patient({ ...retry, onWait }))
        : written && missing && (await lag({ onWait }));
      if (!isDue) throw thrown;
    };
  };

  const retrying: Client['retrying'] = async (options, attempt) => {
    if (options.once) return attempt();
    const pause = retrier(options);
    for (;;) {
      try {
        return await attempt();
      } catch (thrown) {
        await pause(thrown);
      }
    }
  };
  return { session, ask, retrier, retrying };
}

/** The registry's own word is final. If it gave none, what its mirrors said matters too. */
function combine(failures: RegistryFailure[]): RegistryFailure {
  const last = failures.at(-1)!;
  if (last.kind !== 'unreachable' || failures.length === 1) return last;
  const message = failures.map((failure) => failure.message).join(' ');
  const retry = failures.map(({ details }) => details.retry).find((advice) => advice && !advice.briefly);
  return new RegistryFailure('unreachable', { ...last.problem, message }, { retry });
}
