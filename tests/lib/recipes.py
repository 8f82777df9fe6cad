# SPDX-License-Identifier: GPL-2.0-only
"""The commands and files in docs/recipes.md."""

import re

from . import ROOT


def blocks(heading):
    page = (ROOT / "docs/recipes.md").read_text()
    section = page.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    return re.findall(r"^```\w+\n(.*?)^```", section, re.M | re.S)
