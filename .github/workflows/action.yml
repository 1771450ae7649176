# Runs the committed bundle against what the lab lacks: GitHub's runners, cache and artifacts, Docker Hub and GHCR.
name: Action

on:
  push:
    branches: [main]
  pull_request:

permissions: {}

env:
  FIXTURES: test/e2e/action/fixtures
  PUBLISHED: ghcr.io/${{ github.repository }}/self-test:${{ github.sha }}

jobs:
  one-runner:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
    services:
      registry:
        image: registry:3
        ports: ['5000:5000']
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Build seven platforms from the Git context
        uses: ./
        id: build
        with:
          context: '{{defaultContext}}:${{ env.FIXTURES }}'
          platforms: amd64,arm/v6,arm/v7,arm64,386,ppc64le,s390x
          push: true
          tags: localhost:5000/machine
          sbom: true
          cache-from: type=gha
          cache-to: type=gha,mode=max
      - name: Run one of them
        env:
          DIGEST: ${{ steps.build.outputs.digest }}
        run: test "$(docker run --rm --platform linux/s390x "localhost:5000/machine@$DIGEST")" = s390x
      - uses: ./
        with:
          mode: verify
          image: localhost:5000/machine
      - uses: ./
        with:
          mode: doctor
          platforms: riscv64
          fix: true
      - name: Try to publish a wrong image
        uses: ./
        id: wrong
        continue-on-error: true
        with:
          context: ${{ env.FIXTURES }}
          file: ${{ env.FIXTURES }}/wrong.Dockerfile
          platforms: amd64,arm64
          push: true
          tags: localhost:5000/wrong
      - name: See that it was stopped
        env:
          OUTCOME: ${{ steps.wrong.outcome }}
        run: test "$OUTCOME" = failure && ! docker buildx imagetools inspect localhost:5000/wrong

  templates:
    strategy:
      fail-fast: false
      matrix:
        include:
          - template: go
            create: go mod init hello && printf 'package main\nfunc main() {}\n' >main.go
          - template: rust
            create: cargo init --name hello --vcs none
          - template: node
            create: npm init --yes && npm install esbuild && echo 'require("esbuild").transformSync("")' >index.js
          - template: python
            create: echo numpy >requirements.txt && echo 'import numpy' >main.py
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: npm ci && mkdir "$RUNNER_TEMP/project"
      - run: ${{ matrix.create }} && node "$GITHUB_WORKSPACE/bin/run.js" init
        working-directory: ${{ runner.temp }}/project
      - uses: ./
        with:
          context: ${{ runner.temp }}/project
          platforms: amd64,arm64

  plan:
    if: github.event_name == 'push'
    runs-on: ubuntu-24.04
    permissions:
      contents: read
    outputs:
      matrix: ${{ steps.plan.outputs.matrix }}
      platforms: ${{ steps.plan.outputs.platforms }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./
        id: plan
        with:
          mode: plan
          platforms: amd64,arm64,arm/v7

  part:
    needs: plan
    strategy:
      matrix: ${{ fromJSON(needs.plan.outputs.matrix) }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    permissions:
      contents: read
      packages: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: docker/login-action@v4
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - uses: ./
        id: part
        with:
          mode: part
          context: ${{ env.FIXTURES }}
          platforms: ${{ matrix.platform }}
          tags: ${{ env.PUBLISHED }}
      - uses: actions/upload-artifact@v7
        with:
          name: part-${{ matrix.slug }}
          path: ${{ steps.part.outputs.part }}
          overwrite: true
          retention-days: 1

  merge:
    needs: [plan, part]
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
      packages: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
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
      - uses: ./
        with:
          mode: merge
          parts: parts
          platforms: ${{ needs.plan.outputs.platforms }}
          tags: ${{ env.PUBLISHED }}

  reusable:
    uses: ./.github/workflows/build.yml
    permissions:
      contents: read
      packages: write
    with:
      context: test/e2e/action/fixtures
      platforms: amd64,arm64,s390x
      tags: ghcr.io/${{ github.repository }}/self-test:reusable-${{ github.sha }}
