from io import BytesIO

import pytest
from PIL import Image

from reports.document.pictures import BadPictureError, Raster
from tests.cases import picture


def test_a_large_photo_is_reduced_and_loses_what_was_appended():
    raster = Raster.from_upload(picture("JPEG", (4000, 1000)) + b"appended")
    assert Image.open(BytesIO(raster.content)).size == (2000, 500)
    assert raster.media_type == "image/jpeg"
    assert b"appended" not in raster.content


@pytest.mark.parametrize("content", [b"", b"<svg/>", picture("GIF"), picture()[:60]], ids=range(4))
def test_what_is_not_a_whole_png_or_jpeg_is_refused(content):
    with pytest.raises(BadPictureError, match="not a PNG or JPEG"):
        Raster.from_upload(content)
