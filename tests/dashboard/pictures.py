"""Makes the manual's pictures from the real program: pictures.py STANDOFF FOLDER."""

import sys
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont
from session import Screen, Session

WIDTH, HEIGHT, MARGIN = 12, 24, 14
FONTS = [ImageFont.truetype(f"DejaVuSansMono{weight}.ttf", 20) for weight in ("", "-Bold")]
BACKGROUND = (22, 25, 32)
COLOURS = {
    "default": (216, 221, 230),
    "red": (244, 104, 110),
    "green": (140, 208, 122),
    "brown": (232, 190, 104),
    "blue": (104, 160, 250),
    "magenta": (204, 138, 232),
    "cyan": (92, 204, 220),
}
BRAILLE = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
FIXTURES = Path(__file__).parents[2] / "fixtures"
GRID = str(FIXTURES / "street-grid.json")
TOWN = [str(FIXTURES / "walkthroughs" / "old-town.geojson"), "--threat", "vehicle"]
CORDON = ["--protect", "@5.2206,52.5538", "--start-beyond", "900", "--budget", "6"]

# A name, the arguments, and then keys to press, each with the words to wait for.
SCENES = [
    ("map", [], [("", "finished")]),
    ("streets", [*TOWN, *CORDON], [("", "finished")]),
    ("search", [GRID, "--algorithm", "ga"], [("", "finished"), ("2g12\r", "step 12 of")]),
    ("race", [GRID], [("", "finished"), ("3", "finished │ seed")]),
    ("curve", [], [("", "finished"), ("4", "finished │ seed")]),
]


def picture(screen: Screen) -> Image.Image:
    """Draws braille and blocks as shapes, as good terminals do, and the rest from a font."""
    size = (screen.columns * WIDTH + 2 * MARGIN, screen.lines * HEIGHT + 2 * MARGIN)
    image = Image.new("RGB", size, BACKGROUND)
    pen = ImageDraw.Draw(image)
    for row in range(screen.lines):
        for column in range(screen.columns):
            cell = screen.buffer[row][column]
            x, y = MARGIN + column * WIDTH, MARGIN + row * HEIGHT
            ink: tuple[int, ...] = COLOURS[cell.fg]
            if cell.italics:
                ink = tuple((a + b) // 2 for a, b in zip(ink, BACKGROUND, strict=True))
            if cell.reverse:
                pen.rectangle((x, y, x + WIDTH - 1, y + HEIGHT - 1), ink)
                ink = BACKGROUND
            code = ord(cell.data[:1] or " ")
            if 0x2800 <= code <= 0x28FF:
                for bit, (across, down) in enumerate(BRAILLE):
                    if code >> bit & 1:
                        left, top = x + 1 + across * WIDTH // 2, y + 1 + down * HEIGHT // 4
                        pen.ellipse((left, top, left + 3, top + 3), ink)
            elif 0x2581 <= code <= 0x2588:
                top = y + HEIGHT - (code - 0x2580) * HEIGHT // 8
                pen.rectangle((x, top, x + WIDTH - 1, y + HEIGHT - 1), ink)
            else:
                pen.text((x, y), cell.data, ink, FONTS[cell.bold])
    return image


def main(standoff: str, folder: str) -> None:
    for name, arguments, script in SCENES:
        with Session([standoff, *arguments]) as session:
            for keys, phrase in script:
                session.send(keys)
                session.wait_for(phrase)
            session.watch(0.3)
            image = picture(session.screen).quantize(128, Image.Quantize.FASTOCTREE)
            image.save(Path(folder) / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
