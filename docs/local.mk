dist_doc_DATA += README.md LICENSE docs/building.md

# Runs the console blocks of these pages.
TESTS += tests/command/manual.py
EXTRA_DIST += tests/command/manual.py
dist_doc_DATA += docs/method.md
