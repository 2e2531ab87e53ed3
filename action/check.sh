#!/usr/bin/env bash
set -euo pipefail

options=(--require-all-commits "${REQUIRE_ALL_COMMITS:-false}" --fail-on-missing "${FAIL_ON_MISSING:-true}")

# A merge queue's event does not say who opened the pull request. If GitHub cannot be asked, nobody is exempt.
if [[ ${QUEUE_REF:-} =~ /pr-([0-9]+)-[0-9a-f]+$ ]] &&
  author=$(gh api "repos/$GITHUB_REPOSITORY/pulls/${BASH_REMATCH[1]}" --jq .user.login 2>/dev/null); then
  options+=(--author "$author")
fi

# "exec" runs an assembly without the SDK, so the repository's global.json is not read.
exec dotnet exec "$RUNNER_TEMP/pushback/tool/pushback-check.dll" ci "${options[@]}"
