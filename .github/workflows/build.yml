# The reusable workflow. docs/workflow.md explains it, and `npm run docs:action` rewrites its tables from this file.
name: Build

on:
  workflow_call:
    inputs:
      # What to build
      context:
        description: The folder of the Dockerfile, or of the bake files.
        type: string
        default: .
      platforms:
        description: Platforms, with commas between them. With none, those of the bake files, or else amd64 and arm64.
        type: string
      file:
        description: The Dockerfile. With none, the one at the top of the context.
        type: string
      target:
        description: The Dockerfile's stage to build.
        type: string
      build-args:
        description: Build arguments of the Dockerfile, one `NAME=VALUE` a line.
        type: string
      files:
        description: Bake or compose files, to build in place of a Dockerfile.
        type: string
      targets:
        description: Their targets and groups, with commas between them.
        type: string
      set:
        description: Overrides of the bake files, one `PATTERN.KEY=VALUE` a line.
        type: string
      vars:
        description: Variables of the bake files, one `NAME=VALUE` a line.
        type: string
      submodules:
        description: Check out Git submodules too.
        type: boolean
        default: false
      accelerate:
        description: Move build stages out of emulation, or lend them a native compiler.
        type: boolean
        default: true
      cache-mounts:
        description: Keep the directories of `RUN --mount=type=cache` in GitHub's cache.
        type: boolean
        default: true
      cache-scope:
        description: Any text that keeps this call's layer cache apart from another's, as in a matrix of `build-args`.
        type: string

      # What to publish
      release:
        description: Images to tag with Git's version, or else its branch and commit, one a line.
        type: string
      tags:
        description: Further tags of a Dockerfile's image. With neither these nor `release`, it is released to GHCR under the repository's name.
        type: string
      labels:
        description: Labels of a Dockerfile's image, one `KEY=VALUE` a line.
        type: string
      push:
        description: Publish the images. A pull request never does.
        type: boolean
        default: true
      if-exists:
        description: What the merge does if a release's version tag, or else every tag, exists. `overwrite`, `skip` or `fail`.
        type: string
        default: overwrite
      sbom:
        description: Attach a software bill of materials.
        type: boolean
        default: false
      sign:
        description: '`keyless`, or `key=env://COSIGN_KEY` for the secret `cosign-key`, to sign before any tag is updated.'
        type: string

      # Checks
      strict:
        description: Fail on warnings.
        type: boolean
        default: false
      allow-foreign:
        description: Globs of files that may be made for another platform, one a line.
        type: string
      start:
        description: Start each platform's image on its own runner, with no network.
        type: boolean
        default: true
      start-env:
        description: Variables for `start`, one `NAME=VALUE` or `TARGET=NAME=VALUE` a line.
        type: string
      start-args:
        description: Arguments for `start`, one `ARG` or `TARGET=ARG` a line, in place of the image's command.
        type: string
      test:
        description: A shell script that must succeed for each image, which it finds in `$MULTIARCH_IMAGE`.
        type: string
      smoke:
        description: A command that must succeed in each platform's image.
        type: string

      # Runners
      runners:
        description: Runners of your choice for the builds, one `PLATFORMS=LABELS` or `default=LABELS` a line.
        type: string
      runner:
        description: The label of the runner that plans and merges.
        type: string
        default: ubuntu-24.04
      trust-pull-requests:
        description: Give logins and secrets to pull requests from the repository's own branches.
        type: boolean
        default: false

    secrets:
      registry-auths:
        description: Logins to other registries than GHCR, as a YAML list of `registry`, `username` and `password`.
      build-secrets:
        description: Secrets for `RUN --mount=type=secret`, one `ID=VALUE` a line.
      cosign-key:
        description: The private key for `sign`.
      cosign-password:
        description: Its password.

    outputs:
      digest:
        description: The digest of a Dockerfile's image.
        value: ${{ jobs.merge.outputs.digest }}
      digests:
        description: The digest of each bake target's image under the target's name, as JSON.
        value: ${{ jobs.merge.outputs.digests }}
      tags:
        description: The tags that name the images now, one a line.
        value: ${{ jobs.merge.outputs.tags }}
      rollback:
        description: The `multiarch-build promote` command that gives the updated tags their previous digests again.
        value: ${{ jobs.merge.outputs.rollback }}

# Bake and compose files take their variables from the environment, so ours have names that none of theirs will.
env:
  MULTIARCH_BAKE: ${{ inputs.files != '' || inputs.targets != '' }}
  MULTIARCH_PUSH: ${{ inputs.push && !startsWith(github.event_name, 'pull_request') && github.event_name != 'merge_group' }}
  MULTIARCH_RELEASE: ${{ inputs.release || (!inputs.tags && !inputs.files && !inputs.targets && format('ghcr.io/{0}', github.repository)) || '' }}

# Each job checks the Action out into .git, which keeps it out of the working tree that is built and released.
# Where GitHub does not say which repository this file is from, the checkout fails, since no repository has that name.
jobs:
  plan:
    runs-on: ${{ inputs.runner }}
    permissions:
      contents: read
    outputs:
      matrix: ${{ steps.plan.outputs.matrix }}
      platforms: ${{ steps.plan.outputs.platforms }}
      # A bake of checks alone leaves nothing to merge.
      push: ${{ env.MULTIARCH_PUSH == 'true' && (env.MULTIARCH_BAKE != 'true' || contains(steps.plan.outputs.matrix, '"pushes":true')) }}
      cache: ${{ steps.names.outputs.cache }}
      parts: ${{ steps.names.outputs.parts }}
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          persist-credentials: false
          submodules: ${{ inputs.submodules }}
      - name: Get the Action, at this workflow's commit
        uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          repository: ${{ job.workflow_repository || '<unknown>/<unknown>' }}
          ref: ${{ job.workflow_sha }}
          path: .git/multiarch-build
          sparse-checkout: dist/action
          persist-credentials: false
      # One run may call this workflow several times. Each call has its own artifacts, and its own lasting cache.
      - name: Name the cache and the artifacts
        id: names
        shell: bash
        env:
          SUBJECT: ${{ format('{0} {1} {2} {3} {4} {5} {6}', inputs.cache-scope, inputs.context, inputs.file, inputs.target, inputs.files, inputs.targets, inputs.release) }}
        run: |
          echo "cache=image-$(sha256sum <<<"$SUBJECT" | head -c 12)" >>"$GITHUB_OUTPUT"
          echo "parts=part-$(od -An -N6 -tx1 /dev/urandom | tr -d ' ')" >>"$GITHUB_OUTPUT"
      - name: Plan
        id: plan
        uses: ./.git/multiarch-build
        with:
          mode: plan
          platforms: ${{ inputs.platforms }}
          runners: ${{ inputs.runners }}
          source: ${{ env.MULTIARCH_BAKE == 'true' && inputs.context || '' }}
          context: ${{ env.MULTIARCH_BAKE != 'true' && inputs.context || '' }}
          files: ${{ inputs.files }}
          targets: ${{ inputs.targets }}
          set: ${{ inputs.set }}
          vars: ${{ inputs.vars }}
          release: ${{ env.MULTIARCH_RELEASE }}
          push: ${{ env.MULTIARCH_PUSH }}
          # Beside bake files, these are refused here. Later jobs would ignore them.
          file: ${{ inputs.file }}
          target: ${{ inputs.target }}
          build-args: ${{ inputs.build-args }}
          tags: ${{ inputs.tags }}
          labels: ${{ inputs.labels }}

  # Each platform is built, pushed with no tag, verified and started on its own runner.
  build:
    name: build (${{ matrix.platform }})
    needs: plan
    strategy:
      fail-fast: false
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    runs-on: ${{ matrix.runner }}
    permissions:
      contents: read
      packages: write
    env:
      MULTIARCH_TRUSTED: ${{ !startsWith(github.event_name, 'pull_request') || (inputs.trust-pull-requests && github.event.pull_request.head.repo.full_name == github.repository) }}
      MULTIARCH_HAS_LOGINS: ${{ secrets.registry-auths != '' }}
      MULTIARCH_CACHE: type=gha,scope=${{ needs.plan.outputs.cache }}-${{ matrix.slug }}
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          persist-credentials: false
          submodules: ${{ inputs.submodules }}
      - name: Get the Action, at this workflow's commit
        uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          repository: ${{ job.workflow_repository || '<unknown>/<unknown>' }}
          ref: ${{ job.workflow_sha }}
          path: .git/multiarch-build
          sparse-checkout: dist/action
          persist-credentials: false
      - name: Log in to GHCR
        if: env.MULTIARCH_TRUSTED == 'true'
        uses: docker/login-action@4907a6ddec9925e35a0a9e82d7399ccc52663121 # v4.1.0
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - name: Log in to other registries
        if: env.MULTIARCH_TRUSTED == 'true' && env.MULTIARCH_HAS_LOGINS == 'true'
        uses: docker/login-action@4907a6ddec9925e35a0a9e82d7399ccc52663121 # v4.1.0
        with:
          registry-auth: ${{ secrets.registry-auths }}
      - name: Build
        if: env.MULTIARCH_BAKE != 'true'
        uses: ./.git/multiarch-build
        with:
          part: ${{ env.MULTIARCH_PUSH == 'true' && format('{0}/{1}.json', runner.temp, matrix.slug) || '' }}
          push: ${{ env.MULTIARCH_PUSH }}
          platforms: ${{ matrix.platform }}
          context: ${{ inputs.context }}
          file: ${{ inputs.file }}
          target: ${{ inputs.target }}
          build-args: ${{ inputs.build-args }}
          release: ${{ env.MULTIARCH_RELEASE }}
          tags: ${{ inputs.tags }}
          labels: ${{ inputs.labels }}
          cache-from: ${{ env.MULTIARCH_CACHE }}
          cache-to: ${{ env.MULTIARCH_CACHE }},mode=max
          secrets: ${{ env.MULTIARCH_TRUSTED == 'true' && secrets.build-secrets || '' }}
          accelerate: ${{ inputs.accelerate }}
          cache-mounts: ${{ inputs.cache-mounts }}
          sbom: ${{ inputs.sbom && 'true' || '' }}
          strict: ${{ inputs.strict }}
          allow-foreign: ${{ inputs.allow-foreign }}
          smoke: ${{ inputs.smoke }}
          start: ${{ inputs.start }}
          start-env: ${{ inputs.start-env }}
          start-args: ${{ inputs.start-args }}
          test: ${{ env.MULTIARCH_PUSH != 'true' && inputs.test || '' }}
      - name: Bake
        if: env.MULTIARCH_BAKE == 'true'
        uses: ./.git/multiarch-build
        with:
          mode: bake
          part: ${{ env.MULTIARCH_PUSH == 'true' && matrix.pushes && format('{0}/{1}.json', runner.temp, matrix.slug) || '' }}
          push: ${{ env.MULTIARCH_PUSH }}
          platforms: ${{ matrix.platform }}
          source: ${{ inputs.context }}
          files: ${{ inputs.files }}
          targets: ${{ matrix.targets }}
          vars: ${{ inputs.vars }}
          release: ${{ matrix.release }}
          # The last line stops a target that pushes by itself.
          set: |
            *.cache-from=${{ env.MULTIARCH_CACHE }}
            *.cache-to=${{ env.MULTIARCH_CACHE }},mode=max
            ${{ inputs.set }}
            ${{ env.MULTIARCH_PUSH != 'true' && '*.push=false' || '' }}
          secrets: ${{ env.MULTIARCH_TRUSTED == 'true' && secrets.build-secrets || '' }}
          accelerate: ${{ inputs.accelerate }}
          cache-mounts: ${{ inputs.cache-mounts }}
          sbom: ${{ inputs.sbom && 'true' || '' }}
          strict: ${{ inputs.strict }}
          allow-foreign: ${{ inputs.allow-foreign }}
          smoke: ${{ inputs.smoke }}
          start: ${{ inputs.start }}
          start-env: ${{ inputs.start-env }}
          start-args: ${{ inputs.start-args }}
          test: ${{ env.MULTIARCH_PUSH != 'true' && inputs.test || '' }}
      - name: Hand the part on
        if: env.MULTIARCH_PUSH == 'true' && (env.MULTIARCH_BAKE != 'true' || matrix.pushes)
        uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: ${{ needs.plan.outputs.parts }}-${{ matrix.slug }}
          path: ${{ runner.temp }}/${{ matrix.slug }}.json
          if-no-files-found: error
          overwrite: true
          retention-days: 7

  # Tags are updated only here, once every platform has arrived. The job names no permissions, and so has those of the
  # caller: to ask for `id-token: write` would make every caller grant it, though only keyless signing needs it.
  merge:
    if: needs.plan.outputs.push == 'true'
    needs: [plan, build]
    runs-on: ${{ inputs.runner }}
    env:
      MULTIARCH_HAS_LOGINS: ${{ secrets.registry-auths != '' }}
    outputs:
      digest: ${{ steps.merge.outputs.digest }}
      digests: ${{ steps.merge.outputs.digests }}
      tags: ${{ steps.merge.outputs.tags }}
      rollback: ${{ steps.merge.outputs.rollback }}
    steps:
      - uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          persist-credentials: false
          submodules: ${{ inputs.submodules }}
      - name: Get the Action, at this workflow's commit
        uses: actions/checkout@fbc6f3992d24b796d5a048ff273f7fcc4a7b6c09 # v5.1.0
        with:
          repository: ${{ job.workflow_repository || '<unknown>/<unknown>' }}
          ref: ${{ job.workflow_sha }}
          path: .git/multiarch-build
          sparse-checkout: dist/action
          persist-credentials: false
      - name: Log in to GHCR
        uses: docker/login-action@4907a6ddec9925e35a0a9e82d7399ccc52663121 # v4.1.0
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - name: Log in to other registries
        if: env.MULTIARCH_HAS_LOGINS == 'true'
        uses: docker/login-action@4907a6ddec9925e35a0a9e82d7399ccc52663121 # v4.1.0
        with:
          registry-auth: ${{ secrets.registry-auths }}
      - if: inputs.sign != ''
        uses: sigstore/cosign-installer@7e8b541eb2e61bf99390e1afd4be13a184e9ebc5 # v3.10.1
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: ${{ needs.plan.outputs.parts }}-*
          path: ${{ runner.temp }}/${{ needs.plan.outputs.parts }}
          merge-multiple: true
      - name: Merge
        id: merge
        uses: ./.git/multiarch-build
        env:
          COSIGN_KEY: ${{ secrets.cosign-key }}
          COSIGN_PASSWORD: ${{ secrets.cosign-password }}
        with:
          mode: merge
          parts: ${{ runner.temp }}/${{ needs.plan.outputs.parts }}
          # The parts of a bake carry their own tags, and its targets may differ in their platforms.
          platforms: ${{ (env.MULTIARCH_BAKE != 'true' || inputs.platforms) && needs.plan.outputs.platforms || '' }}
          release: ${{ env.MULTIARCH_BAKE != 'true' && env.MULTIARCH_RELEASE || '' }}
          tags: ${{ inputs.tags }}
          if-exists: ${{ inputs.if-exists }}
          test: ${{ inputs.test }}
          sign: ${{ inputs.sign }}
          strict: ${{ inputs.strict }}
          allow-foreign: ${{ inputs.allow-foreign }}
