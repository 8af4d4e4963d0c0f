# texproof in GitLab CI: shards side by side, then one report. Include this file in the driver's
# .gitlab-ci.yml, set TEXPROOF_REPOSITORY to texproof's git URL, and point texproof-shard at the
# driver that the pipeline builds. As it stands it tests Debian's llvmpipe.

variables:
  TEXPROOF_REF: main
  # Further arguments of `texproof run`, such as "--baseline ci/texproof-fails.csv".
  TEXPROOF_ARGUMENTS: ""

.texproof:
  stage: test
  image: debian:12
  before_script:
    - apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
    - git clone --depth 1 --branch "$TEXPROOF_REF" "${TEXPROOF_REPOSITORY:?}" /tmp/texproof
    - /tmp/texproof/scripts/setup
    - make -C /tmp/texproof -j "$(nproc)" install

texproof-shard:
  extends: .texproof
  parallel: 4
  # To test your build, add its job under `needs`, and its LD_LIBRARY_PATH under `variables`.
  script:
    # Status 1 means unexpected results, which the merge reports.
    - |
      set -f
      texproof run --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" \
        --output "texproof-shards/$CI_NODE_INDEX" $TEXPROOF_ARGUMENTS || [ $? -eq 1 ]
  artifacts:
    when: always
    expire_in: 1 day
    paths: [texproof-shards/]

texproof-report:
  extends: .texproof
  needs: [texproof-shard]
  script:
    - texproof merge texproof-shards/* --output texproof-run
  artifacts:
    when: always
    expose_as: texproof report
    paths: [texproof-run/index.html, texproof-run/]
    reports:
      junit: texproof-run/junit.xml
