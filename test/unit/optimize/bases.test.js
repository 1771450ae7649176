import { traitsOf } from '../../../src/core/acceleration/lend/bases.ts';

test.each([
  ['node:22-slim', 'Debian 12', '`node:22-trixie-slim`'],
  ['node:lts', 'Debian 12', '`node:lts-trixie`'],
  ['node:24.6.0', 'Debian 12', '`node:24.6.0-trixie`'],
  ['node:22.11.0', 'Debian 12', 'a newer `node`'],
  ['node:hydrogen', 'Debian 12', 'a newer `node`'],
  ['python:3.12.4-slim@sha256:1234', 'Debian 12', 'a newer `python`'],
  ['python:3.8', 'Debian 12', 'a newer `python`'],
  ['python:3.12.11-slim-bookworm', 'Debian 12', '`python:3.12.11-slim-trixie`'],
  ['docker.io/library/ruby:3.3.5-slim', 'Debian 12', 'a newer `docker.io/library/ruby`'],
  ['php:8.3.10-fpm', 'Debian 12', 'a newer `php`'],
  ['golang:1.24.2', 'Debian 12', 'a newer `golang`'],
  ['rust:1.88', 'Debian 12', 'a newer `rust`'],
  ['node:16', 'too old', 'a newer `node`'],
  ['debian:buster-slim', 'too old', '`debian:trixie-slim`'],
  ['debian:10', 'too old', '`debian:13`'],
])('the gcc of %s cannot be lent', (image, why, instead) => {
  expect(traitsOf(image).gccObstacle).toMatch(new RegExp(`${why}.*use ${instead}`));
});

test.each(
  `node node:26 node:22-trixie node:20-bullseye python:3 python:3.12 python:3.12.11 python:3.10.4 ruby:3.4 php:8-fpm
  golang:1 golang:1.24 golang:1.18 rust:1.89 ubuntu:24.04 localhost:5000/constructor:1`.split(/\s+/),
)('nothing is known against the gcc of %s', (image) => expect(traitsOf(image).gccObstacle).toBeUndefined());
