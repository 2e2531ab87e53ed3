name: Pushback

on:
  pull_request:
    branches: [main]
    types: [opened, synchronize, reopened, edited]
  merge_group:
  # Checks nothing: it builds the check into a cache that all pull requests can read.
  push:
    branches: [main]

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
      - uses: OWNER/REPO/action@REF
        continue-on-error: ${{ github.event_name == 'push' }}
        with:
          build-only: ${{ github.event_name == 'push' }}
          require-all-commits: true
