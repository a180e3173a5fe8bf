name: CI

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  # Every check, on the oldest supported Node.
  check:
    runs-on: ubuntu-latest
    # The peers are Debian's packages.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  # The container has no micromamba, so these two jobs do what .ci/run needs it for.
  node:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        include:
          - node: 22
          - node: 24
          - node: 26
            npm: 12
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - if: matrix.npm
        run: npm install --global npm@${{ matrix.npm }}
      - run: npm test
      - run: npm run pnpm -- exec vitest run --project=packaging

  workflows:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: docker://rhysd/actionlint:1.7.12
