#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Writes the C table that compositor/paint/embedded.h declares.

usage: embed.py OUTPUT TABLE FILE...
"""

import sys
from pathlib import Path


def main(output: str, table: str, *files: str) -> None:
    lines = ['#include "paint/embedded.h"', f"const struct embedded_file {table}[] = {{"]
    for path in map(Path, files):
        lines.append(f'\t{{"{path.stem}",')
        for line in path.read_bytes().splitlines(keepends=True):
            lines.append('\t\t"' + "".join(f"\\{byte:03o}" for byte in line) + '"')
        lines.append("\t},")
    lines += ["\t{0},", "};", ""]
    Path(output).write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
