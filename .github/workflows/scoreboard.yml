name: Scoreboard
on:
  push:
    branches: [main]
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: pages
jobs:
  scoreboard:
    runs-on: ubuntu-latest
    container: debian:12
    environment: github-pages
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: mamba-org/setup-micromamba@v2
      - run: scripts/scoreboard
      - uses: actions/upload-pages-artifact@v5
        with:
          path: build/scoreboard/site
      - uses: actions/deploy-pages@v5
