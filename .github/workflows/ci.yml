name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - name: Keep the line ends that the tests compare
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup update stable && rustup default stable
      - name: Run every test, with the programs that they compare against
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends clang lld libgmp-dev pari-gp poppler-utils texlive-latex-base
          .ci/run tools test slow python
      # While CI is set, a test fails if GMP or another optional program is missing.
      - name: Run the tests in Rust
        if: runner.os != 'Linux'
        run: env -u CI cargo test --locked --workspace --no-fail-fast

  wheel:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - name: Keep the line ends of the templates
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup update stable && rustup default stable
      - name: Build and check the source distribution and the manylinux wheel
        if: runner.os == 'Linux'
        run: .ci/wheel
      - name: Build and check the wheel
        if: runner.os != 'Linux'
        run: |
          python -m pip install 'maturin>=1.17,<2'
          maturin build --locked --release --strip --out dist
          .ci/install-python dist/*.whl
      - uses: actions/upload-artifact@v4
        with:
          name: dist-${{ runner.os }}
          path: dist
          if-no-files-found: error
