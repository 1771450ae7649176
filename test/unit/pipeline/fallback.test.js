import { isAffectedFinding, isAffectedStep } from '../../../src/core/steps/fallback.ts';
import { plan } from '../plan/planning.js';

// Each line of the accelerated copy, with the original that it stands for. An added line stands for the next original.
const LINES = [
  ['FROM --platform=$BUILDPLATFORM rust:1-slim AS lend-rust', null],
  ['RUN pack', null],
  ['FROM --platform=$BUILDPLATFORM debian AS lend-apt', null],
  ['FROM --platform=$BUILDPLATFORM golang AS build', 'FROM golang AS build'],
  ['RUN go build'],
  ['FROM debian AS final'],
  [
    'RUN --mount=from=lend-rust,target=/dev/.lent/rust --mount=from=lend-apt,target=/dev/.lent/apt cargo build',
    'RUN cargo build',
  ],
  ['RUN before'],
  ['COPY --from=build /app /app'],
  ['RUN after'],
];

const planned = await plan(LINES.map(([copy]) => copy).join('\n'), { platforms: 'arm64' });
const isOriginal = ([, original]) => original !== null;
const accelerated = {
  ...planned,
  source: {
    ...planned.source,
    originalLines: LINES.map((_, index) => LINES.slice(0, index).filter(isOriginal).length + 1),
  },
  target: {
    source: {
      text: LINES.filter(isOriginal)
        .map(([copy, original = copy]) => original)
        .join('\n'),
    },
  },
  acceleration: { hasMovedStages: true },
};

test.each([
  ['[lend-rust 2/2] RUN pack', true],
  ['[build 2/2] RUN go build', true],
  ['[final 2/5] RUN cargo build', true],
  ['[final 3/5] RUN before', false],
  ['[final 5/5] RUN after', true],
  ['[internal] load metadata for docker.io/library/rust:1-slim', true],
  ['[lend-rust 1/2] FROM docker.io/library/rust:1-slim@sha256:1', true],
  ['[internal] load metadata for docker.io/library/debian:latest', false],
  ['[build 1/2] FROM docker.io/library/golang:latest@sha256:1', false],
  ['exporting to image', false],
])('a failure of %s gets an unaccelerated try: %s', (name, expected) => {
  expect(isAffectedStep(accelerated, name, '')).toBe(expected);
  expect(isAffectedStep({ ...accelerated, acceleration: undefined }, name, '')).toBe(false);
});

test('so does an unchanged step that stumbles over a path of ours', () => {
  expect(isAffectedStep(accelerated, '[final 3/5] RUN before', '/dev/.lent/go: not found')).toBe(true);
});

test.each([
  [{ code: 'foreign-entrypoint', step: 'COPY /app /app # buildkit' }, true],
  [{ code: 'foreign-entrypoint', step: 'RUN /bin/sh -c before # buildkit' }, false],
  [{ code: 'registry-unavailable' }, false],
])('the finding %j gets one: %s', (finding, expected) => {
  expect(isAffectedFinding(accelerated, { message: '', ...finding })).toBe(expected);
});
