"""An animated GIF from the frames that the player drew."""

import io
from base64 import b64decode
from collections.abc import Callable, Sequence

import numpy as np
from PIL import Image

from area.errors import AreaError

MAX_FRAMES = 150
MAX_PIXELS = 1920 * 1080
_PALETTE_SAMPLES = 6
_EXACT_COLOURS = 48
# Pillow matches colours by their top 6 bits, so it could turn white into a near white that is also in the palette.
_TOO_ALIKE = 6


def gif_from_frames(
    frames: Sequence[str], milliseconds: Sequence[int], progress: Callable[[float], object] = lambda share: None
) -> bytes:
    """`frames` are PNG files of one size, in Base64, each shown for its `milliseconds`. The GIF loops."""
    if not 0 < len(frames) == len(milliseconds) <= MAX_FRAMES:
        raise AreaError(f"A GIF takes 1 to {MAX_FRAMES} frames, each with its duration. Export it again.")
    # One palette for all frames keeps colours from flickering, and lets unchanged pixels be left out.
    palette = _palette([_decoded(frame) for frame in (*frames[:: -(-len(frames) // _PALETTE_SAMPLES)], frames[-1])])
    pictures = []
    for frame in frames:
        pictures.append(_decoded(frame).quantize(palette=palette, dither=Image.Dither.NONE))
        progress(len(pictures) / len(frames))
    content = io.BytesIO()
    pictures[0].save(content, "GIF", save_all=True, append_images=pictures[1:], duration=list(milliseconds), loop=0)
    return content.getvalue()


def _palette(samples: Sequence[Image.Image]) -> Image.Image:
    """The colours of the large areas exactly, and then a spread of all others, however rare."""
    width, height = samples[0].size
    strip = Image.new("RGB", (width, height * len(samples)))
    for row, sample in enumerate(samples):
        strip.paste(sample, (0, row * height))
    commonest = sorted(strip.getcolors(strip.width * strip.height) or [], reverse=True)[:_EXACT_COLOURS]
    spread = strip.quantize(255 - _EXACT_COLOURS, Image.Quantize.MAXCOVERAGE).getpalette() or []
    colours = np.append(np.array([colour for _, colour in commonest]), spread).reshape(-1, 3)
    is_echo = np.tril(np.abs(colours[:, None] - colours).max(axis=2) <= _TOO_ALIKE, -1).any(axis=1)
    palette = Image.new("P", (1, 1))
    palette.putpalette(colours[~is_echo].ravel().tolist())
    return palette


def _decoded(frame: str) -> Image.Image:
    try:
        picture = Image.open(io.BytesIO(b64decode(frame)), formats=["PNG"])
        if picture.width * picture.height <= MAX_PIXELS:
            return picture.convert("RGB")
    except (ValueError, OSError, Image.DecompressionBombError) as error:
        raise AreaError("A frame of the GIF is not a PNG picture. Export it again.") from error
    raise AreaError(f"A frame of the GIF has more than {MAX_PIXELS:,} pixels. Export it again, smaller.")
