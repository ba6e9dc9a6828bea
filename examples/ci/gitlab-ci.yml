# The job for GitLab CI, on a runner that has sew installed. Any other service needs the same
# three things: the script, the JUnit file and the page.
derivatives:
  script:
    - sh regression.sh suite.csv baseline.json
  artifacts:
    when: always
    paths: [results.json, changes.html]
    reports:
      junit: junit.xml
