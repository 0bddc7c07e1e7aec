name: Paramatch review
description: Reports the copies that a change missed, and the duplication that it adds.
branding:
  icon: copy
  color: blue

inputs:
  base:
    description: The ref to compare with. The default is a pull request's target branch, or the commit before a push, or else the default branch.
    default: ''
  fail-on:
    description: Fail the step on these kinds of finding, as in `new,missed`. By default it only reports.
    default: ''
  arguments:
    description: More paths and flags for `paramatch review`, one to a line.
    default: ''
  sarif:
    description: Also write SARIF to this file.
    default: ''
  annotations:
    description: Mark the changed lines. This needs no permission.
    default: 'true'
  comment:
    description: Keep one comment on the pull request up to date. This needs the permission to write pull requests.
    default: 'false'
  token:
    description: The token for the comment.
    default: ${{ github.token }}
  cache:
    description: Keep the build and the parsed files from one run to the next.
    default: 'true'

outputs:
  markdown:
    description: The path of the report, which is also added to the job's summary.
    value: ${{ steps.review.outputs.markdown }}

# The caches are saved by steps of their own, since actions/cache saves nothing for a job that fails.
runs:
  using: composite
  steps:
    - name: Name this version
      id: version
      shell: bash
      working-directory: ${{ github.action_path }}
      run: |
        fingerprint="$(node scripts/build/fingerprint.mjs)"
        echo "fingerprint=$fingerprint" >> "$GITHUB_OUTPUT"

    - name: Restore the build
      id: build
      if: inputs.cache == 'true'
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/paramatch/${{ steps.version.outputs.fingerprint }}
        key: paramatch-build-${{ runner.os }}-${{ steps.version.outputs.fingerprint }}

    - name: Build Paramatch
      shell: bash
      working-directory: ${{ github.action_path }}
      env:
        BUILD: ${{ runner.temp }}/paramatch/${{ steps.version.outputs.fingerprint }}
      run: |
        if [[ ! -f "$BUILD/dist/action.js" ]]; then
          npm run --silent build
          mkdir -p "$BUILD"
          cp -R dist "$BUILD"
        fi

    - name: Save the build
      if: inputs.cache == 'true' && steps.build.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/paramatch/${{ steps.version.outputs.fingerprint }}
        key: ${{ steps.build.outputs.cache-primary-key }}

    - name: Restore the parsed files
      id: tokens
      if: inputs.cache == 'true'
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/paramatch/cache
        key: paramatch-tokens-${{ runner.os }}-${{ steps.version.outputs.fingerprint }}-${{ github.sha }}
        restore-keys: paramatch-tokens-${{ runner.os }}-${{ steps.version.outputs.fingerprint }}-

    # Inputs arrive as variables, so that a branch's name is never read as shell code.
    - name: Review
      id: review
      shell: bash
      env:
        BUILD: ${{ runner.temp }}/paramatch/${{ steps.version.outputs.fingerprint }}
        PARAMATCH_CACHE_DIR: ${{ runner.temp }}/paramatch/cache
        INPUT_BASE: ${{ inputs.base }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
        INPUT_SARIF: ${{ inputs.sarif }}
        INPUT_ANNOTATIONS: ${{ inputs.annotations }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_TOKEN: ${{ inputs.token }}
      run: node "$BUILD/dist/action.js"

    - name: Save the parsed files
      if: ${{ !cancelled() && inputs.cache == 'true' && steps.review.outputs.has-cache == 'true' && steps.tokens.outputs.cache-hit != 'true' }}
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/paramatch/cache
        key: ${{ steps.tokens.outputs.cache-primary-key }}
