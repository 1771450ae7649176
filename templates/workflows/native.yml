name: Image

on:
  push:
    branches: [__BRANCH__]
    tags: ['v*']
  pull_request:

permissions: {}

jobs:
  plan:
    runs-on: ubuntu-24.04
    outputs:
      matrix: ${{ steps.plan.outputs.matrix }}
      platforms: ${{ steps.plan.outputs.platforms }}
    steps:
      - uses: __ACTION__
        id: plan
        with:
          mode: plan
          platforms: __PLATFORMS__

  # Each platform is built, pushed by digest and verified on its own runner. A pull request pushes nothing.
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
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: docker/login-action@v4
        if: github.event_name != 'pull_request'
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - uses: docker/metadata-action@v6
        id: meta
        with:
          images: ghcr.io/${{ github.repository }}
      - uses: __ACTION__
        id: build
        with:
          mode: ${{ github.event_name == 'pull_request' && 'build' || 'part' }}
          context: .
          platforms: ${{ matrix.platform }}
          accelerate: true
          tags: ${{ steps.meta.outputs.tags }}
          labels: ${{ steps.meta.outputs.labels }}
          annotations: ${{ steps.meta.outputs.annotations }}
          cache-from: type=gha
          cache-to: type=gha,mode=max
      - uses: actions/upload-artifact@v7
        if: github.event_name != 'pull_request'
        with:
          name: part-${{ matrix.slug }}
          path: ${{ steps.build.outputs.part }}
          if-no-files-found: error
          overwrite: true
          retention-days: 7

  # Tags move only here, once every platform has arrived.
  merge:
    if: github.event_name != 'pull_request'
    needs: [plan, build]
    runs-on: ubuntu-24.04
    permissions:
      contents: read
      packages: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: part-*
          path: parts
          merge-multiple: true
      - uses: docker/login-action@v4
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - uses: docker/metadata-action@v6
        id: meta
        env:
          DOCKER_METADATA_ANNOTATIONS_LEVELS: index
        with:
          images: ghcr.io/${{ github.repository }}
      - uses: __ACTION__
        with:
          mode: merge
          parts: parts
          platforms: ${{ needs.plan.outputs.platforms }}
          tags: ${{ steps.meta.outputs.tags }}
          annotations: ${{ steps.meta.outputs.annotations }}
