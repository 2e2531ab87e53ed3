#!/usr/bin/env bash
# Copies the check's source out of reach of the repository under test, whose global.json, nuget.config and
# Directory.Build files would apply to anything built beneath it.
set -euo pipefail

source=$RUNNER_TEMP/pushback/source
rm -rf "$source"
mkdir -p "$source"
cd "$source"
if [ -f "$GITHUB_ACTION_PATH/source.tgz" ]; then
  # A copy that `setup --action copy` made. Pushback.Setup.csproj lists the same files as the other branch.
  tar -xzf - <"$GITHUB_ACTION_PATH/source.tgz"
else
  (cd "$GITHUB_ACTION_PATH/.." && tar -cf - --exclude=bin --exclude=obj \
    src/Pushback.Core src/Pushback.Check action skill global.json Directory.*.props) | tar -xf -
fi

# The names go as arguments: --stdin-paths would read them from the top of any repository that the runner's folder lies in.
files=$(find . -type f | LC_ALL=C sort)
contents=$(tr '\n' '\0' <<<"$files" | xargs -0 git hash-object --no-filters --)
hash=$(cat - "$GITHUB_ACTION_PATH/build.sh" <<<"$files $contents" | git hash-object --stdin)

# Asked here, beside the source's global.json, so that an SDK which is too old does not count.
has_sdk=false
if dotnet --version >/dev/null 2>&1; then has_sdk=true; fi

# setup-dotnet's own choice is a system folder, which a self-hosted runner may not write to.
sdk_folder=${DOTNET_INSTALL_DIR:-}
if [ -z "$sdk_folder" ] && [ -w "${RUNNER_TOOL_CACHE:-}" ]; then
  sdk_folder=$RUNNER_TOOL_CACHE/pushback-dotnet
fi
printf 'hash=%s\nhas-sdk=%s\nsdk-folder=%s\n' "$hash" "$has_sdk" "${sdk_folder:-$RUNNER_TEMP/pushback/dotnet}" >>"$GITHUB_OUTPUT"
