"""How much room a figure's text takes."""

from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from rich.cells import cell_len

FONT_PT = 8
LINE_IN = 0.15


@lru_cache(maxsize=4096)
def width_in(text: str) -> float:
    """In DejaVu Sans, the widest of the fonts named. Chinese letters, which it lacks, are wider."""
    font = FontProperties(family="DejaVu Sans", size=FONT_PT)
    drawn, _, _ = text_to_path.get_text_width_height_descent(text, font, ismath=False)
    return float(drawn + 0.5 * FONT_PT * max(0, cell_len(text) - len(text))) / 72


def shortened(text: str, room_in: float) -> str:
    """Cut in the middle, since names often differ only at one end."""
    kept, short = min(len(text), 120), text
    while width_in(short[:121]) > room_in or len(short) > 121:
        kept = max(2, int(0.92 * kept))
        short = f"{text[: kept - kept // 3]}…{text[len(text) - kept // 3 :]}"
        if kept == 2:
            break
    return short
