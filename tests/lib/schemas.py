# SPDX-License-Identifier: GPL-2.0-only
"""Judging device trees by a binding, with dt-schema."""

import re
import subprocess


def output(*argv, **options):
    """These tools complain on standard error, and succeed all the same."""
    return subprocess.run(argv, check=True, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, **options).stdout


def validator(binding, folder):
    """A function that returns the binding's complaints about some trees."""
    processed = folder / "processed.json"
    assert not output("dt-mk-schema", "-j", "-o", processed, binding.parent)
    return lambda *trees: output("dt-validate", "-s", processed, "-l",
                                 binding.name, *trees)


def complaints(validate, bodies, folder):
    """What is said about a node with each of the bodies."""
    nodes = "".join(f"display@{n:x} {{ reg = <{n}>; {body} }};"
                    for n, body in enumerate(bodies))
    output("dtc", "-o", folder / "nodes.dtb", input=f"""/dts-v1/; / {{
        gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
        spi {{ #address-cells = <1>; #size-cells = <0>; {nodes} }}; }};""")
    report = validate(folder / "nodes.dtb")
    return ["".join(re.findall(rf"display@{n:x}\b.*?: (.*)", report))
            for n in range(len(bodies))]


def assert_complaints(validate, wanted, folder):
    """wanted maps a node's body to a word of its complaint, or to None."""
    mended = []
    for (body, word), said in zip(wanted.items(),
                                  complaints(validate, wanted, folder)):
        if not word:
            assert not said, body
        elif word not in said:
            # Debian 13's dt-schema does not name a property that is
            # forbidden. Then the node must pass without that property.
            assert "False schema" in said, body
            mended.append(re.sub(rf"[\w,-]*{re.escape(word)}[^;]*;", "", body))
    if mended:
        assert not any(complaints(validate, mended, folder)), mended
