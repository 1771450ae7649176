name: Image

on:
  push:
    branches: [__BRANCH__]
    tags: ['v*', '**/v*', '*-v*']
  pull_request:

permissions: {}

jobs:
  image:
    runs-on: ubuntu-24.04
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
      - uses: __ACTION__
        with:
          mode: bake
          source: .
          files: __DEFINITION__
          platforms: __PLATFORMS__
          accelerate: true
          start: true
          cache-mounts: true
          # To publish the tags that the file names, remove `release` and `*.tags=`.
          release: ghcr.io/${{ github.repository }}/{target}
          set: |
            *.tags=
            *.push=${{ github.event_name != 'pull_request' }}
            *.cache-from=type=gha
            *.cache-to=type=gha,mode=max
