# npm trusts this file by its name, and the environment `npm`: see docs/contributing.md.
name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions: {}

jobs:
  check:
    uses: ./.github/workflows/ci.yml
    permissions:
      contents: read

  # While changesets are pending, keeps a pull request open that applies them.
  version:
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
    outputs:
      pending: ${{ steps.changesets.outputs.hasChangesets }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 26
          package-manager-cache: false
      - run: npm run pnpm -- install --frozen-lockfile --ignore-scripts
      # Version 2 of this action needs Changesets 3, which does not run on Node 20.
      - uses: changesets/action@v1.9.0
        id: changesets
        with:
          version: npm run version-packages

  # Installs and builds, with no right to write or publish anything.
  pack:
    needs: version
    if: needs.version.outputs.pending == 'false'
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 26
          package-manager-cache: false
      - run: npm run tarballs
      - uses: actions/upload-artifact@v7
        with:
          name: tarballs
          path: tarballs
          if-no-files-found: error

  # The only job that npm accepts. It installs nothing, so no dependency's code runs here.
  publish:
    needs: pack
    if: vars.PUBLISH == 'true'
    runs-on: ubuntu-latest
    environment: npm
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      # Trusted publishing needs npm 11.5.1 or later, which this Node brings.
      - uses: actions/setup-node@v7
        with:
          node-version: 26
          package-manager-cache: false
      - uses: actions/download-artifact@v8
        with:
          name: tarballs
          path: tarballs
      # Without the flag, npm would publish even if it could not add provenance.
      - run: node scripts/publish.mjs --provenance

  # Gives each new version a tag, and a GitHub release with its changelog entry.
  tag:
    needs: publish
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 26
          package-manager-cache: false
      - run: npm run pnpm -- install --frozen-lockfile --ignore-scripts
      - uses: changesets/action@v1.9.0
        with:
          publish: npm run pnpm -- exec changeset tag
