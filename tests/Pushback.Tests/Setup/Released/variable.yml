name: Pushback

on:
  pull_request:
    branches: [main]
    types: [opened, synchronize, reopened, edited]
  merge_group:

permissions:
  contents: read
  pull-requests: read

jobs:
  pushback:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - name: Say where the Pushback Action is
        if: vars.PUSHBACK_ACTION_REPOSITORY == ''
        run: |
          echo "::error::Set the repository variable PUSHBACK_ACTION_REPOSITORY to the OWNER/REPO that holds Pushback."
          exit 1
      - uses: actions/checkout@v5
        with:
          repository: ${{ vars.PUSHBACK_ACTION_REPOSITORY }}
          ref: ${{ vars.PUSHBACK_ACTION_REF }}
          path: .pushback-action
          persist-credentials: false
      - uses: ./.pushback-action/action
        with:
          require-all-commits: true
