name: Image

on:
  push:
    branches: [__BRANCH__]
    tags: ['v*', '**/v*', '*-v*']
  pull_request:

permissions: {}

jobs:
  image:
    uses: __WORKFLOW__
    permissions:
      contents: read
      packages: write
    with:
      files: __DEFINITION__
      platforms: __PLATFORMS__
      # To publish the tags that the file names, remove these two lines.
      release: ghcr.io/${{ github.repository }}/{target}
      set: '*.tags='
