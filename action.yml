name: multiarch-build
description: Set up QEMU and buildx, build a multi-platform image, and update its tags only once each platform is verified
branding:
  icon: layers
  color: blue

runs:
  using: node24
  main: dist/action/index.js
  post: dist/action/post.js
  post-if: always()

# docs/action.md is generated from these: run `npm run docs:action` after a change.
inputs:
  # What to do
  mode:
    description: '`build`, `bake`, `part`, `merge`, `promote`, `plan`, `verify` or `doctor`.'
    default: build
  platforms:
    description: >-
      Platforms, with commas or line ends between them, or `all` that the base images offer. A build with none is for
      the builder's own platform.
  dry-run:
    description: Check the plan and list the commands, but change nothing.
    default: 'false'
  accelerate:
    description: Move build stages out of emulation, or lend them a native compiler.
    default: 'false'
  cache-mounts:
    description: Keep the directories of `RUN --mount=type=cache` in GitHub's cache, for the next job.
    default: 'false'
  timeout:
    description: End the build after this long, such as `30m`.

  # As in docker/build-push-action
  add-hosts:
    description: Entries for /etc/hosts, as `HOST:IP`, with commas or line ends between them.
  allow:
    description: Entitlements, such as `network.host`, with commas or line ends between them.
  annotations:
    description: Annotations, one `[LEVEL:]KEY=VALUE` a line.
  attests:
    description: Attestations, one a line, such as `type=sbom,generator=IMAGE`.
  build-args:
    description: Build arguments, one `NAME=VALUE` a line.
  build-contexts:
    description: Named contexts, one `NAME=SOURCE` a line.
  builder:
    description: A builder of your own, which is neither changed nor removed.
  cache-from:
    description: Caches to read, one a line, such as `type=gha`.
  cache-to:
    description: Caches to write, one a line, such as `type=gha,mode=max`.
  call:
    description: Ask the frontend `check`, `outline` or `targets` instead of building.
  cgroup-parent:
    description: The parent cgroup of `RUN` steps.
  context:
    description: A path or a URL. With none, this run's commit is read from the Git server.
  file:
    description: The Dockerfile. With none, the one at the top of the context.
  github-token:
    description: The token with which the default Git context is fetched.
    default: ${{ github.token }}
  labels:
    description: Labels, one `KEY=VALUE` a line.
  load:
    description: Load the image into the runner's Docker.
    default: 'false'
  network:
    description: The network mode of `RUN` steps.
  no-cache:
    description: Use no cache.
    default: 'false'
  no-cache-filters:
    description: Stages that use no cache, with commas or line ends between them.
  outputs:
    description: Outputs, one a line, such as `type=oci,dest=image.tar`.
  provenance:
    description: '`true`, `false`, or the attributes of the provenance attestation.'
  pull:
    description: Always look for newer base images.
    default: 'false'
  push:
    description: Push the image, verify it, and then update the tags.
    default: 'false'
  sbom:
    description: '`true`, `false`, or the attributes of the SBOM attestation.'
  secret-envs:
    description: Secrets from the environment, as `ID=VARIABLE`, with commas or line ends between them.
  secret-files:
    description: Secrets from files, one `ID=PATH` a line.
  secrets:
    description: Secrets, one `ID=VALUE` a line. Put quotes round an entry whose value has several lines.
  shm-size:
    description: The size of /dev/shm, such as `2g`.
  ssh:
    description: SSH agents or keys, as `default` or `ID=PATH`, with commas or line ends between them.
  tags:
    description: Tags, with commas or line ends between them.
  target:
    description: The stage to build.
  ulimit:
    description: Limits, one a line, such as `nofile=1024:1024`.

  # As in docker/bake-action
  source:
    description: The folder or URL that holds the bake files. With none, this run's commit on the Git server.
  workdir:
    description: The folder that `bake` runs in.
  files:
    description: Bake or compose files, with commas or line ends between them. Beside a Git source, a local one is `cwd://PATH`. `plan` takes its platforms from them.
  targets:
    description: Targets and groups, with commas or line ends between them.
  set:
    description: Overrides, one `PATTERN.KEY=VALUE` a line.
  vars:
    description: Variables of the bake files, one `NAME=VALUE` a line.

  # Releasing
  release:
    description: Images to tag with Git's version, or else its branch and commit, one a line.
  if-exists:
    description: What happens if a release's version tag, or else every tag, exists. `overwrite` (the default), `skip` or `fail`.
  sign:
    description: '`key=FILE`, `key=URI` or `keyless`, to sign with cosign before any tag is updated.'

  # Verification
  verify:
    description: "`files` reads each platform's programs; `manifest` checks only the manifest list."
    default: files
  allow-foreign:
    description: Globs of files that may be made for another platform, one a line.
  strict:
    description: Fail on warnings.
    default: 'false'
  start:
    description: Start each platform's image, with no network, before a tag is updated. `start-env` and `start-args` turn it on too.
  start-env:
    description: Variables for `start`, one `NAME=VALUE` a line. `TARGET=NAME=VALUE` is for one target of a bake.
  start-args:
    description: Arguments for `start`, one a line, in place of the image's command. `TARGET=ARG` is for one target of a bake.
  test:
    description: A shell script that must succeed on the runner for each image, which it finds in `$MULTIARCH_IMAGE`, before any signature or tag.
  smoke:
    description: A command that must succeed in each platform's image before a tag is updated.
  image:
    description: What `verify` checks (a reference in a registry, `docker-daemon:NAME`, an OCI layout or an OCI archive), or the images that `promote` copies, one a line.

  # Several runners
  runners:
    description: For `plan`, runners of your choice, one `PLATFORMS=LABELS` or `default=LABELS` a line.
  part:
    description: The part file to write. With it, a step that pushes updates no tag. With none, `part` makes a temporary one.
  parts:
    description: What `merge` joins. Part files, folders that hold them, or images, one a line.

  # In place of docker/setup-qemu-action
  binfmt:
    description: '`auto` installs or repairs the handlers that the build needs, `reset` reinstalls them, `never` only checks.'
    default: auto
  binfmt-image:
    description: The image that installs QEMU. With none, a pinned tonistiigi/binfmt.
  fix:
    description: Let `doctor` install or repair the handlers for `platforms`.
    default: 'false'

  # In place of docker/setup-buildx-action
  driver:
    description: The builder's driver, if not `docker-container`. Either `remote` or `kubernetes`.
  driver-opts:
    description: Options of the driver, one a line, such as `image=moby/buildkit:master`.
  endpoint:
    description: Where the builder runs. A Docker context, or an address.
  nodes:
    description: Other machines that build some of the platforms, one `PLATFORMS=ENDPOINT` a line.
  buildkitd-config:
    description: A buildkitd.toml, which is merged over the daemon's mirrors and certificates.
  buildkitd-config-inline:
    description: The text of such a file. `buildkitd-config` wins over it.
  buildkitd-flags:
    description: Flags for buildkitd.
  cleanup:
    description: Remove the builder when the job ends.
    default: 'true'
  keep-state:
    description: Keep the builder's cache when it is removed, for the next job on this runner.
    default: 'false'

outputs:
  digest:
    description: The digest of the image, if it passed verification or `if-exists` kept it.
  digests:
    description: For several targets, the digest of each verified image under its target's name, as JSON.
  tags:
    description: The tags that name the image now, one a line.
  rollback:
    description: The `multiarch-build promote` command that gives the updated tags their previous digests again.
  imageid:
    description: The image's ID, as in buildx's `--iidfile`.
  metadata:
    description: buildx's metadata, as JSON. For several targets, each one's is under its name.
  platforms:
    description: The platforms that were built, merged, planned, verified or found usable, with commas between them.
  builder:
    description: The builder's name, for `docker buildx --builder` in later steps.
  matrix:
    description: From `plan`, a job matrix as JSON. Each job has `platform`, `runner` and `slug`, and for a bake `targets`, `release` and `pushes`.
  part:
    description: From `part`, the path of the file to upload.
  findings:
    description: The errors, warnings and notices, as a JSON array.
