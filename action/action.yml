name: Pushback
description: Checks that the commits of a pull request were explained by their authors before they were pushed.
branding:
  icon: message-circle
  color: blue

inputs:
  require-all-commits:
    description: Fail for any gap that is not trivial, and not only for one at the head.
    default: 'false'
  fail-on-missing:
    description: Set to false to report missing commits as warnings.
    default: 'true'
  build-only:
    description: Set to true to fill the cache and check nothing. A run on the default branch does this for all pull requests.
    default: 'false'

outputs:
  verified:
    description: true when nothing that has to be covered is missing, whatever fail-on-missing says.
    value: ${{ steps.check.outputs.verified }}
  covered:
    description: How many commits a trailer covers.
    value: ${{ steps.check.outputs.covered }}
  trivial:
    description: How many commits need none.
    value: ${{ steps.check.outputs.trivial }}
  missing:
    description: How many commits are still to be explained.
    value: ${{ steps.check.outputs.missing }}

runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/prepare.sh"

    - id: cache
      uses: actions/cache/restore@v6
      with:
        path: ${{ runner.temp }}/pushback/tool
        key: pushback-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}

    - if: steps.source.outputs.has-sdk != 'true' && (inputs.build-only != 'true' || steps.cache.outputs.cache-hit != 'true')
      uses: actions/setup-dotnet@v6
      env:
        DOTNET_INSTALL_DIR: ${{ steps.source.outputs.sdk-folder }}
      with:
        dotnet-version: 10.0.x

    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/build.sh"

    # Before the check, so that a red check does not cost the next run a build.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v6
      with:
        path: ${{ runner.temp }}/pushback/tool
        key: pushback-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.hash }}

    - id: check
      if: inputs.build-only != 'true'
      shell: bash
      env:
        REQUIRE_ALL_COMMITS: ${{ inputs.require-all-commits }}
        FAIL_ON_MISSING: ${{ inputs.fail-on-missing }}
        QUEUE_REF: ${{ github.event.merge_group.head_ref }}
        GH_TOKEN: ${{ github.token }}
      run: bash "$GITHUB_ACTION_PATH/check.sh"
