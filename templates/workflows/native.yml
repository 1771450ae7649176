name: Image

on:
  push:
    branches: [__BRANCH__]
    tags: ['v*']
  pull_request:

permissions: {}

jobs:
  image:
    uses: __WORKFLOW__
    permissions:
      contents: read
      packages: write
    with:
      platforms: __PLATFORMS__
