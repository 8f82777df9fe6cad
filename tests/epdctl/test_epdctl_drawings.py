# SPDX-License-Identifier: GPL-2.0-only
"""SVG and PDF, and what they may not reach."""

import base64
import gzip
import socket
import subprocess

import pytest
from PIL import Image

from lib import C
from lib.pictures import BLACK, RED, WHITE, assert_same, noise, patched
from previews import INPUT, SIZE, epdctl, inked, refusal, saved, share, shown
from samples import pdf, stream, svg

PAPER = Image.new("RGB", SIZE, WHITE)
FLAG = patched(PAPER, (40, 20, 240, 120), RED)
#: &i; stands for 200 MB.
LAUGHS = '<!DOCTYPE svg [<!ENTITY a "ha">' + "".join(
    f'<!ENTITY {new} "{f"&{old};" * 10}">'
    for old, new in zip("abcdefgh", "bcdefghi")) + "]>"


def bar(unit):
    return ('<rect fill="red" x="{}" y="{}" width="{}" height="{}"/>'.format(
        *(unit * each for each in (40, 20, 200, 100))))


@pytest.mark.parametrize("data", [
    svg(bar(1)), svg(bar(0.1), 'width="40" height="30"'),
    svg(bar(0.0025), 'viewBox="0 0 1 0.75"'),
    svg(bar(1000), 'width="400000" height="300000"'),
    svg(bar(1), 'width="100%" height="100%" viewBox="0 0 400 300"'),
    svg(bar(1), 'width="4in" height="3in" viewBox="0 0 400 300"'),
    svg(bar(1) + '<rect width="400" height="300" opacity="0"/>', ""),
    svg(bar(1), before='\ufeff<?xml version="1.0"?>\n<!--' + "x" * 2000
        + "-->"),
    svg(bar(1)).decode().encode("utf-16"), gzip.compress(svg(bar(1))),
    pdf("1 0 0 rg 40 180 200 100 re f"),
    b"mail headers\n" + pdf("1 0 0 rg 4 18 20 10 re f", size=(40, 30)),
    pdf("1 0 0 rg 20 40 100 200 re f", "/Rotate 90", size=(300, 400)),
], ids=range(13))
def test_drawing_is_sharp_at_any_size(data):
    assert_same(shown(data), FLAG)


@pytest.mark.parametrize("kind", ["png", "svg", "pdf"])
def test_rsvgs_files_give_the_same_glass(kind):
    done = subprocess.run(["rsvg-convert", "--format", kind], check=True,
                          input=svg(bar(1)), stdout=subprocess.PIPE)
    assert_same(shown(done.stdout), FLAG)


def test_svg_is_transparent_and_a_page_is_white():
    assert share(shown(svg(""), "--background=black"), BLACK) == 1
    assert share(shown(pdf(""), "--background=black"), WHITE) == 1


def test_thin_drawing_may_fill_the_panel():
    data = svg('<rect width="1" height="60000"/>', 'width="1" height="60000"')
    assert share(shown(data, "--fill"), BLACK) == 1


def test_svg_shows_its_text_and_embedded_pictures():
    art = noise(SIZE, [BLACK, WHITE, RED])
    assert_same(shown(svg(
        '<image width="400" height="300" xlink:href="data:image/png;base64,'
        f'{base64.b64encode(saved(art)).decode()}"/>')), art)
    assert inked(shown(svg('<text y="99" font-size="40">Hello</text>')))


@pytest.mark.parametrize("data, said", [
    (svg(bar(1))[:-9], "damaged"), (b"<feed/>", "damaged"),
    (svg("", 'width="0" height="0"'), "no size"), (b"%PDF-1.7\n", "damaged"),
    (svg("<text>&i;</text>", before=LAUGHS), "SVG file is"),
], ids=range(5))
def test_unusable_drawing_is_refused(data, said):
    assert said in refusal(INPUT, "show", "-", stdin=data)


def references(place):
    """Drawings that would not be blank if they read from the place."""
    yield svg(f'<image width="400" height="300" href="{place}black.png"/>')
    yield svg(f'<use xlink:href="{place}black.svg#a"/>')
    yield svg(f'<style>@import "{place}black.css";</style>'
              '<rect width="99" height="99" fill="white"/>')
    yield svg(f'<filter id="f"><feImage href="{place}black.png"/></filter>'
              '<rect width="99" height="99" filter="url(#f)"/>')
    yield svg(f'<text y="50"><xi:include href="{place}words" parse="text">'
              '<xi:fallback/></xi:include></text>')
    yield svg('<text y="50">&e;</text>',
              before=f'<!DOCTYPE svg SYSTEM "{place}words" '
              f'[<!ENTITY e SYSTEM "{place}words">]>')
    for spec in f"({place}words)", f"<</FS/URL/F({place}words)>>":
        yield pdf("/X Do", "/Resources<</XObject<</X 5 0 R>>>>", [stream(
            f"/Subtype/Form/BBox[0 0 400 300]/F {spec}", "")])


def test_drawing_fetches_nothing_and_reads_no_other_file(tmp_path):
    Image.new("L", SIZE).save(tmp_path / "black.png")
    (tmp_path / "black.svg").write_bytes(
        svg('<rect id="a" width="99" height="99"/>'))
    (tmp_path / "black.css").write_text("rect { fill: black }")
    (tmp_path / "words").write_text("0 0 99 99 re f")

    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        for place in "", f"{tmp_path}/", f"file://{tmp_path}/", address:
            for data in references(place):
                (tmp_path / "drawing").write_bytes(data)
                PAPER.save(tmp_path / "out.png")
                done = epdctl("show", "drawing", "-p", C, "-o", "out.png",
                              cwd=tmp_path)
                assert done.returncode in (0, INPUT), data
                assert not inked(
                    Image.open(tmp_path / "out.png").convert("RGB")), data

        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
