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
    description: Fail the step on `new` duplication, `missed` copies, or `new,missed`. By default it only reports.
    default: ''
  arguments:
    description: More paths and flags for `paramatch review`, one to a line.
    default: ''
  sarif:
    description: Also write SARIF to this file.
    default: ''

outputs:
  markdown:
    description: The path of the report, which is also added to the job's summary.
    value: ${{ steps.review.outputs.markdown }}

runs:
  using: composite
  steps:
    - name: Build Paramatch
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --no-audit --no-fund

    # Inputs arrive as variables, so that a branch's name is never read as shell code.
    - name: Review
      id: review
      shell: bash
      env:
        BASE: ${{ inputs.base || (github.base_ref && format('origin/{0}', github.base_ref)) || github.event.before }}
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
        FAIL_ON: ${{ inputs.fail-on }}
        ARGUMENTS: ${{ inputs.arguments }}
        SARIF: ${{ inputs.sarif }}
      run: |
        # The first push of a branch has no commit before it.
        if [[ "$BASE" =~ ^0*$ ]]; then BASE="origin/$DEFAULT_BRANCH"; fi
        review=(node "$GITHUB_ACTION_PATH/dist/cli.js" review "--base=$BASE")
        while IFS= read -r argument; do
          if [[ -n "$argument" ]]; then review+=("$argument"); fi
        done <<< "$ARGUMENTS"
        if [[ -n "$SARIF" ]]; then "${review[@]}" --format sarif "--output=$SARIF"; fi

        report="$(mktemp -d "$RUNNER_TEMP/paramatch.XXXXXX")/review.md"
        review+=(--format markdown "--output=$report" "--link-base=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/blob/$GITHUB_SHA")
        if [[ -n "$FAIL_ON" ]]; then review+=("--fail-on=$FAIL_ON"); fi
        status=0
        "${review[@]}" || status=$?
        if [[ -f "$report" ]]; then
          cat "$report" >> "$GITHUB_STEP_SUMMARY"
          echo "markdown=$report" >> "$GITHUB_OUTPUT"
        fi
        exit "$status"
