#!/usr/bin/env bash
# Builds the copied source, unless the cache has brought the result.
set -euo pipefail

cd "$RUNNER_TEMP/pushback/source"
if [ ! -f ../tool/pushback-check.dll ]; then
  DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_GENERATE_ASPNET_CERTIFICATE=false DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=true \
    dotnet build src/Pushback.Check --configuration Release --output ../built --disable-build-servers -maxcpucount:1 \
    -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false -p:GenerateDocumentationFile=false -p:EnforceCodeStyleInBuild=false \
    -p:NuGetAudit=false -p:DebugType=none -p:ProduceReferenceAssembly=false
  rm -rf ../tool
  mv ../built ../tool
fi
