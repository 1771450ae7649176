import { isTransient } from '../../../src/core/clients/registry/transient.ts';
import { recognise } from '../../../src/core/steps/buildx/causes.ts';

const runFailed = (code, command = 'make') =>
  `process "/bin/sh -c ${command}" did not complete successfully: exit code: ${code}`;

test.each([
  ['qemu-crashed', 'qemu: uncaught target signal 11 (Segmentation fault) - core dumped'],
  ['qemu-crashed', 'qemu: uncaught target signal 4 (Illegal instruction) - core dumped'],
  ['qemu-crashed', 'gcc: internal compiler error: Segmentation fault signal terminated program cc1'],
  ['qemu-crashed', 'installed libc-bin package post-installation script subprocess returned error exit status 139'],
  ['builder-qemu-failed', '.buildkit_qemu_emulator: /bin/sh: Invalid ELF image for this architecture'],
  ['exec-format-error', 'exec /bin/sh: exec format error'],
  ['emulator-not-found', 'exec /bin/sh: no such file or directory'],
  [
    'sudo-under-emulation',
    "sudo: effective uid is not 0, is /usr/bin/sudo on a file system with the 'nosuid' option set",
  ],
  ['arguments-shifted', 'a: applet not found'],
  ['directory-offset-overflow', 'could not read directory: Value too large for defined data type; class=Os (2)'],
  ['cache-mount-locked', 'E: Could not get lock /var/lib/apt/lists/lock. It is held by process 0'],
  ['builder-disk-full', 'write error: No space left on device'],
])('%s is known by the output %j', (code, output) => {
  expect(recognise({ error: runFailed(1), output, emulated: true }).code).toBe(code);
});

test.each([
  [
    'builder-distrusts-registry',
    'Head "https://r/v2/": tls: failed to verify certificate: x509: certificate signed by unknown authority',
  ],
  ['builder-needs-plain-http', 'Head "https://r/v2/": http: server gave HTTP response to HTTPS client'],
  ['builder-cannot-resolve', 'dial tcp: lookup r on 127.0.0.1:53: read: connection refused'],
  ['builder-cannot-connect', 'dial tcp 127.0.0.1:5000: connect: connection refused'],
  [
    'build-rate-limited',
    '429 Too Many Requests - Server message: toomanyrequests: You have reached your pull rate limit.',
  ],
  ['build-base-lacks-platform', 'no match for platform in manifest: not found'],
  ['build-base-denied', 'pull access denied, repository does not exist or may require authorization'],
  [
    'build-push-denied',
    'failed to push r/a: unexpected status from POST request to https://r/v2/a/blobs/uploads/: 403 Forbidden',
  ],
])('%s is known by the error %j', (code, error) => {
  expect(recognise({ error, output: '', emulated: false }).code).toBe(code);
});

test.each([
  ['a crash that is native', { error: runFailed(139), output: '', emulated: false }],
  ["a step's own network trouble", { error: runFailed(7), output: 'curl: connection refused', emulated: true }],
  ['words in the command', { error: runFailed(1, 'grep "exec format error" log'), output: '', emulated: true }],
])('nothing is read into %s', (_, evidence) => {
  expect(recognise(evidence)).toBeUndefined();
});

test.each([
  [true, 'failed to push r/a: unexpected status: 502 Bad Gateway'],
  [true, 'unexpected status from HEAD request to http://r/v2/a/manifests/1: 429 Too Many Requests'],
  [true, 'failed to copy: read tcp 1.2.3.4:5: read: connection reset by peer'],
  [true, 'failed to do request: Put "http://r/v2/a": EOF'],
  [true, 'net/http: TLS handshake timeout'],
  [false, 'failed to push r/a: 401 Unauthorized'],
  [false, 'toomanyrequests: You have reached your pull rate limit.'],
  [false, runFailed(1, 'echo 503 Service Unavailable')],
  [false, 'dockerfile parse error on line 502: unexpected EOF'],
  [false, 'failed to read dockerfile: unexpected end of statement while looking for matching quote'],
])('transient is %s for %j', (expected, error) => {
  expect(isTransient(error)).toBe(expected);
});
