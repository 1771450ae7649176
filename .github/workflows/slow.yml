name: Slow suites

on:
  schedule:
    - cron: '23 3 * * 1'
  workflow_dispatch:

permissions: {}

jobs:
  suite:
    name: ${{ matrix.command }}
    strategy:
      fail-fast: false
      matrix:
        command:
          - npm run test:e2e
          - npm run test:peers
          - npm run test:lending
          - npm run test:recipes
          - npm run test:loader
          - npm run test:packages
          - npm run test:workflows
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    permissions:
      contents: read
    # The lab needs root on Debian. Its folders are volumes, because overlay cannot be stacked on overlay.
    container:
      image: debian:13
      options: --privileged --cgroupns=host
      volumes:
        - /var/cache/multiarch-build-lab
        - /tmp
    env:
      MULTIARCH_REQUIRE_LAB: 1
    steps:
      - name: Install what the suites take from Debian
        run: |
          apt-get update -qq
          apt-get install -y -qq bzip2 ca-certificates cargo curl g++ git make python3-pip unzip xz-utils zstd
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - if: contains(matrix.command, 'peers') || contains(matrix.command, 'workflows')
        uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: npm ci
      - run: npm run build
      - run: ${{ matrix.command }}
