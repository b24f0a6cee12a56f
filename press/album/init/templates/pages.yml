# Builds the album and publishes it. Under Settings > Pages, set the source to GitHub Actions.
name: Publish

on:
  push:
  schedule:
    # Daily, so that a card comes out on its releaseDate. This time is in UTC, and soon after midnight in TZ below.
    - cron: '%DAILY%'
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

env:
  TZ: '%TIME_ZONE%'

jobs:
  publish:
    if: github.event_name != 'push' || github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6

      # Checkout's own "lfs" would fetch every master on every run, from a monthly quota.
      - name: Cache the masters in Git LFS
        if: hashFiles('.gitattributes') != ''
        uses: actions/cache@v5
        with:
          path: .git/lfs
          key: lfs-${{ hashFiles('assets/**', '.gitattributes') }}
          restore-keys: lfs-
      - name: Fetch the masters in Git LFS
        run: if grep -qs filter=lfs .gitattributes; then git lfs pull; fi

      - uses: actions/setup-node@v6
        with:
          node-version: '^24.15'
      - run: npm install --ignore-scripts --no-audit --no-fund

      - name: Cache the pressed files
        uses: actions/cache@v5
        with:
          path: .shuffledeck/cache
          key: pressed-${{ github.run_id }}
          restore-keys: pressed-
      - run: npx --no shuffledeck build

      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
