# texproof in GitHub Actions: shards side by side, then one report. Copy this file to
# .github/workflows/ in the driver's repository, set the repository variable TEXPROOF_REPOSITORY to
# texproof's git URL, and build the driver in the shard job. As it stands it tests Debian's llvmpipe.
name: texproof

on:
  pull_request:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

env:
  TEXPROOF_REPOSITORY: ${{ vars.TEXPROOF_REPOSITORY }}
  TEXPROOF_REF: main
  # Further arguments of `texproof run`, such as "--baseline ci/texproof-fails.csv".
  TEXPROOF_ARGUMENTS: ""
  INSTALL_TEXPROOF: |
    apt-get update
    apt-get install -y --no-install-recommends ca-certificates git make
    git clone --depth 1 --branch "$TEXPROOF_REF" "${TEXPROOF_REPOSITORY:?}" /tmp/texproof
    /tmp/texproof/scripts/setup
    make -C /tmp/texproof -j "$(nproc)" install

jobs:
  shard:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}
    steps:
      - name: Install texproof
        run: sh -ec "$INSTALL_TEXPROOF"
      - uses: actions/checkout@v4
      # Build your driver here, and add its LD_LIBRARY_PATH to $GITHUB_ENV.
      - name: Run the shard
        env:
          SHARDS: ${{ strategy.job-total }}
        # Status 1 means unexpected results, which the merge reports.
        run: |
          set -f
          # shellcheck disable=SC2086 # The further arguments are split at spaces.
          texproof run --shard "$SHARD/$SHARDS" \
            --output "texproof-shards/$SHARD" $TEXPROOF_ARGUMENTS || [ $? -eq 1 ]
      - uses: actions/upload-artifact@v4
        with:
          name: texproof-shard-${{ matrix.shard }}
          path: texproof-shards/${{ matrix.shard }}
          retention-days: 1

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install texproof
        run: sh -ec "$INSTALL_TEXPROOF"
      - uses: actions/download-artifact@v4
        with:
          pattern: texproof-shard-*
          path: texproof-shards
      - name: Merge the shards
        run: texproof merge texproof-shards/* --output texproof-run
      - name: Write the summary
        if: ${{ !cancelled() }}
        run: |
          texproof report texproof-run --summary summary.md
          cat summary.md >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: texproof-report
          path: texproof-run
