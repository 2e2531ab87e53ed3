name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  pack:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: dotnet pack src/Pushback.Cli -o artifacts/packages -p:ContinuousIntegrationBuild=true
        env:
          ToolPlatforms: linux-x64 linux-arm64 osx-x64 osx-arm64 win-x64 win-arm64
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/packages/*.nupkg
          if-no-files-found: error
