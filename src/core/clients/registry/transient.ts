// The one rule for which failures of a registry or the network may pass, whether we met them or docker reports them.

/** Node's codes for a connection that was cut, and Go's words for the same. */
const CUT_CODES = ['ECONNRESET', 'ECONNABORTED', 'EPIPE', 'ETIMEDOUT', 'ERR_STREAM_PREMATURE_CLOSE'];
const CUT_WORDS =
  /connection reset|broken pipe|i\/o timeout|handshake timeout|timeout awaiting|deadline exceeded|\bEOF$|server closed idle|use of closed network|stream error|graceful_stop/m;

/** The same for a host that is not there. Go's words count only in a push, where the host has answered before. */
const ABSENT_CODES = ['ECONNREFUSED', 'EAI_AGAIN', 'ENOTFOUND', 'EHOSTUNREACH', 'ENETUNREACH'];
const ABSENT_WORDS = /failed to push.*connection refused/;

/** A push that lost a race for a shared layer (sonatype/nexus-public#967), or ran ahead of the registry's replicas. */
const RACE_WORDS =
  /failed to push.*(blob[ _]upload[ _](invalid|unknown)|blob[ _]unknown|PUT request to \S+\/blobs\/uploads\/\S+ 400)/is;

/** A step's own failure, a Dockerfile's, a refusal, and Docker Hub's pull limit, which lasts for hours. */
const LASTING_WORDS = /did not complete successfully|parse error|pull rate limit|denied|unauthorized|\b40[13] /i;
const STATUS = /\b(\d{3}) [A-Z][a-z]|status(?: code)?:? (\d{3})\b/g;

export function isTransientStatus(status: number): boolean {
  // 501 and 505 say that the server will never understand the request.
  return status === 408 || status === 429 || (status >= 500 && status < 600 && status !== 501 && status !== 505);
}

/** Undefined for a system error that would only happen again. */
export function networkFaultOf(code: string): 'cut' | 'absent' | undefined {
  return CUT_CODES.includes(code) ? 'cut' : ABSENT_CODES.includes(code) ? 'absent' : undefined;
}

/** Judges what docker, buildx or BuildKit printed. */
export function isTransient(error: string): boolean {
  if (LASTING_WORDS.test(error)) return false;
  const statuses = [...error.matchAll(STATUS)].map(([, withReason, alone]) => Number(withReason ?? alone));
  return (
    statuses.some(isTransientStatus) ||
    error.includes('toomanyrequests') ||
    CUT_WORDS.test(error) ||
    ABSENT_WORDS.test(error) ||
    RACE_WORDS.test(error)
  );
}
