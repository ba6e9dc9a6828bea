dist_doc_DATA += README.md LICENSE docs/building.md docs/architecture.md docs/method.md

# Runs the console blocks of these pages.
TESTS += tests/command/manual.py
EXTRA_DIST += tests/command/manual.py
