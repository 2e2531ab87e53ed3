name: Pushback

on:
  pull_request:
    branches: [GATED_BRANCHES]
    types: [opened, synchronize, reopened, edited]
  merge_group:
  # Checks nothing: it builds the check into a cache that all pull requests can read.
  push:
    branches: [DEFAULT_BRANCH]

permissions:
  contents: read
  pull-requests: read

jobs:
  pushback:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: PUSHBACK_ACTION
        continue-on-error: ${{ github.event_name == 'push' }}
        with:
          build-only: ${{ github.event_name == 'push' }}
          require-all-commits: true
