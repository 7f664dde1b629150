import io
from base64 import b64encode

import numpy as np
import pytest
from PIL import Image, ImageSequence

from area import AreaError
from area.files.gif import gif_from_frames


def encoded(picture, kind="PNG"):
    content = io.BytesIO()
    picture.save(content, kind)
    return b64encode(content.getvalue()).decode()


def test_frames_keep_their_pixels_order_and_durations_and_the_gif_loops():
    pictures = [Image.new("RGB", (40, 20), "white") for _ in range(20)]
    for position, picture in enumerate(pictures):
        picture.paste("#0072b2" if position % 2 else "#d55e00", (position, 5, position + 8, 15))
    durations = [120] * 19 + [2000]
    gif = Image.open(io.BytesIO(gif_from_frames([encoded(picture) for picture in pictures], durations)))
    assert gif.info["loop"] == 0
    for frame, picture, duration in zip(ImageSequence.Iterator(gif), pictures, durations, strict=True):
        np.testing.assert_array_equal(frame.convert("RGB"), picture)
        assert frame.info["duration"] == duration


def test_large_pale_areas_keep_their_colours_among_thousands_of_others():
    pixels = np.full((100, 100, 3), (224, 238, 246), np.uint8)
    pixels[:40] = np.random.default_rng(1).integers(0, 256, (40, 100, 3))
    pixels[40:42], pixels[42:70] = 252, 255
    gif = Image.open(io.BytesIO(gif_from_frames([encoded(Image.fromarray(pixels))], [100])))
    assert [gif.convert("RGB").getpixel((50, y)) for y in (50, 90)] == [(255, 255, 255), (224, 238, 246)]


@pytest.mark.parametrize(
    ("frames", "durations", "message"),
    [
        ([], [], "1 to 150 frames"),
        (["", ""], [100], "each with its duration"),
        (["not a picture"], [100], "not a PNG"),
        ([encoded(Image.new("RGB", (4, 4)), "BMP")], [100], "not a PNG"),
        ([encoded(Image.new("1", (2000, 2000)))], [100], "more than"),
    ],
    ids=["none", "durations", "text", "other format", "too large"],
)
def test_bad_frames_are_refused(frames, durations, message):
    with pytest.raises(AreaError, match=message):
        gif_from_frames(frames, durations)
