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
      # The base's copy of the Action, so that a pull request is not judged by its own code.
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
          path: .pushback-action
          persist-credentials: false
      - uses: ./.pushback-action/action
        continue-on-error: ${{ github.event_name == 'push' }}
        with:
          build-only: ${{ github.event_name == 'push' }}
          require-all-commits: true
