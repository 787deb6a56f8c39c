name: Installers

on:
  push:
    branches: [main]
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - {os: ubuntu-latest, type: deb, command: capc-workbench/bin/capc}
          - {os: macos-latest, type: dmg, command: CAPC Workbench.app/Contents/MacOS/capc}
          - {os: windows-latest, type: msi, command: CAPC Workbench/capc.exe}
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Test
        if: matrix.type == 'deb'
        run: mvn -B verify
      - run: packaging/build ${{ matrix.type }}
      - name: Run a command from the image
        run: '"target/package/${{ matrix.command }}" analyze sample-data/support-handbook.md'
      - uses: actions/upload-artifact@v4
        with:
          name: capc-workbench-${{ matrix.type }}
          path: target/package/*.${{ matrix.type }}
