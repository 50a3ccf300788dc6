version: 2

build:
  os: ubuntu-24.04
  tools:
    python: "3.11"
  jobs:
    build:
      html:
        - MEALYDOC_URL="$READTHEDOCS_CANONICAL_URL" MEALYDOC_REPOSITORY="$READTHEDOCS_GIT_CLONE_URL" python noxfile.py -s docs
        - mkdir -p "$READTHEDOCS_OUTPUT/html"
        - cp -r docs/_build/html/. "$READTHEDOCS_OUTPUT/html"
