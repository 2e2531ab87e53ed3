#!/usr/bin/env bash
# Copies the tool's source out of reach of the repository under test, whose global.json, nuget.config and
# Directory.Build files would apply to anything built beneath it.
set -euo pipefail

source=$RUNNER_TEMP/pushback/source
rm -rf "$source"
mkdir -p "$source"
(cd "$GITHUB_ACTION_PATH/.." && tar -cf - --exclude=bin --exclude=obj src skill global.json Directory.*.props .editorconfig) |
  (cd "$source" && tar -xf -)
cd "$source"

files=$(find . -type f | LC_ALL=C sort)
hash=$({ echo "$files" && git hash-object --no-filters --stdin-paths <<<"$files"; } | git hash-object --stdin)
has_sdk=false
if dotnet --version >/dev/null 2>&1; then has_sdk=true; fi
printf 'hash=%s\nhas-sdk=%s\n' "$hash" "$has_sdk" >>"$GITHUB_OUTPUT"
