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
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: dotnet pack src/Pushback.Cli -o artifacts/packages -p:ContinuousIntegrationBuild=true
        env:
          ToolPlatforms: linux-x64 linux-arm64 osx-x64 osx-arm64 win-x64 win-arm64
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: artifacts/packages/*.nupkg
          if-no-files-found: error

  # Each on its own platform, where its native hook program can be compiled and the result tested.
  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, os: ubuntu-24.04 }
          - { platform: linux-arm64, os: ubuntu-24.04-arm }
          - { platform: osx-x64, os: macos-15-intel }
          - { platform: osx-arm64, os: macos-latest }
          - { platform: win-x64, os: windows-latest }
          - { platform: win-arm64, os: windows-11-arm }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - run: bash .ci/archive ${{ matrix.platform }}
        shell: bash
        env:
          ContinuousIntegrationBuild: true
      - run: dotnet test tests/Pushback.Tests --filter ArchiveTests
        env:
          PUSHBACK_TEST_TOOL: artifacts/archives/pushback-${{ matrix.platform }}
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.platform }}
          path: artifacts/archives/pushback-${{ matrix.platform }}.*
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: [pack, archive]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum --check ./*.sha256
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
