#!/usr/bin/env bash
# Builds the dotnet tool, this machine's archive and the released version, then measures them and prints a table.
# Usage: tests/Pushback.Benchmark/run.sh [--no-build] [PART...]
set -euo pipefail
cd "$(dirname "$0")/../.."
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

released=fc446eb
work=$PWD/artifacts/benchmark
platform=$(dotnet msbuild src/Pushback.Core -getProperty:NETCoreSdkPortableRuntimeIdentifier | tr -d '\r')

# Packs the source in this folder, and installs it in the given one.
install() {
  rm -rf "$1" "$1-packages"
  dotnet pack src/Pushback.Cli --output "$1-packages" --disable-build-servers --verbosity quiet -p:RunAnalyzers=false \
    -p:EnforceCodeStyleInBuild=false -p:GenerateDocumentationFile=false
  dotnet tool install Pushback.Cli --tool-path "$1" --source "$1-packages"
}

if [ "${1:-}" = --no-build ]; then
  shift
else
  install "$work/tool" >&2
  bash .ci/archive "$platform" >&2
fi
if [ ! -d "$work/released" ]; then
  mkdir -p "$work/released-source"
  git archive "$released" | (cd "$work/released-source" && tar -xf - && install "$work/released") >&2
fi

dotnet build tests/Pushback.Benchmark --output "$work/program" --disable-build-servers --verbosity quiet -p:RunAnalyzers=false >&2
dotnet "$work/program/Pushback.Benchmark.dll" "$work" "artifacts/archives/pushback-$platform" "$@"
