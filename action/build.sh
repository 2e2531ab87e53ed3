#!/usr/bin/env bash
# Builds the copied source, unless the cache has brought the result.
set -euo pipefail

cd "$RUNNER_TEMP/pushback/source"
if [ ! -f ../tool/dotnet-pushback.dll ]; then
  DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 dotnet publish src/Pushback.Cli --configuration Release --output ../built \
    --disable-build-servers -p:ToolPlatforms=none -p:UseAppHost=false -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false
  rm -rf ../tool
  mv ../built ../tool
fi
