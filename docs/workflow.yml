# Expects Plumbline's source in third_party/plumbline, and baselines in transforms-baseline.txt and engine-baseline.txt.
name: CSS Transforms
on:
  push:
    branches: [main]
permissions:
  contents: read
  pages: write
  id-token: write
jobs:
  conformance:
    runs-on: ubuntu-latest
    container: debian:12
    environment: github-pages
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates make
      - uses: actions/checkout@v7
        with:
          submodules: true
      - name: Install and build
        run: third_party/plumbline/scripts/quickstart
      - name: Run against the baseline
        run: >
          third_party/plumbline/build/release/bin/plumbline run chromium
          --baseline transforms-baseline.txt -o results
      - name: Run your own engine, which reads and writes JSON lines
        if: ${{ !cancelled() }}
        run: >
          make my-engine && third_party/plumbline/build/release/bin/plumbline run exec
          --baseline engine-baseline.txt -o own-results -- ./my-engine
      - name: Build the site
        if: ${{ !cancelled() }}
        run: third_party/plumbline/build/release/bin/plumbline report results own-results -o site
      - uses: actions/upload-pages-artifact@v5
        if: ${{ !cancelled() }}
        with:
          path: site
      - uses: actions/deploy-pages@v5
        if: ${{ !cancelled() }}
