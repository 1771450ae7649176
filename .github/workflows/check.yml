name: Check

on:
  push:
    branches: [main]
  pull_request:

permissions: {}

jobs:
  # The end-to-end tests are left to .ci/run and slow.yml: their lab needs root on Debian.
  check:
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
      - run: npm ci
      - run: npm run lint
      - run: npm run check:bundle
      - run: npm run test:unit
