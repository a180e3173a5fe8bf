name: Release

on:
  push:
    branches: [main]

concurrency: release

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  release:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run pnpm -- install --frozen-lockfile
      - run: npm run pnpm -- run build
      # Opens a pull request that applies the changesets. Merging it publishes, once NPM_TOKEN is set.
      - uses: changesets/action@v1
        with:
          version: npm run pnpm -- run version-packages
          publish: ${{ env.NPM_TOKEN && 'npm run pnpm -- exec changeset publish' || '' }}
    env:
      GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
      NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
