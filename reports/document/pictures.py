"""Users' pictures. Only their pixels are kept: each is decoded and encoded anew."""

import base64
import binascii
import re
from dataclasses import dataclass
from io import BytesIO
from typing import Self

from PIL import Image, ImageOps

from hydraulics.core.text import Text, _

MAX_UPLOAD_MB = 8
MAX_MEGAPIXELS = 40
MAX_UPLOAD_SIDE = 20_000
# Each scan of a JPEG is a pass over the whole picture. Encoders write about ten.
MAX_SCANS = 100
_SCAN = re.compile(rb"\xff\xda\x00[\x08\x0a\x0c\x0e]")
# Over 300 dots per inch across an A4 text block.
MAX_SIDE = 2000


class BadPictureError(Exception):
    def __init__(self, message: Text) -> None:
        self.message = message
        super().__init__(message.template)


_NOT_A_PICTURE = _("The file is not a PNG or JPEG picture, or it is damaged.")


@dataclass(frozen=True)
class Raster:
    content: bytes
    media_type: str

    @classmethod
    def from_upload(cls, content: bytes) -> Self:
        image, is_photo = _decode(content)
        image = ImageOps.exif_transpose(image)
        image.thumbnail((MAX_SIDE, MAX_SIDE))
        if image.mode.startswith("I"):  # 16-bit grey, which a plain conversion turns white
            image = image.point(lambda level: level / 256)
        image = image.convert("RGBA" if image.has_transparency_data else "RGB")
        image.info = {}
        encoded = BytesIO()
        image.save(encoded, "JPEG" if is_photo else "PNG", quality=90)
        if encoded.tell() > MAX_UPLOAD_MB * 2**20:
            raise _too_heavy()
        return cls(encoded.getvalue(), "image/jpeg" if is_photo else "image/png")

    @classmethod
    def from_data_url(cls, url: str) -> Self:
        """Read a picture from a project file. It is checked, and kept byte for byte."""
        header, _comma, payload = url.partition(",")
        if header not in ("data:image/png;base64", "data:image/jpeg;base64"):
            raise BadPictureError(_("Must be a PNG or JPEG picture in a “data:” address."))
        try:
            content = base64.b64decode(payload, validate=True)
        except (binascii.Error, ValueError):
            raise BadPictureError(_NOT_A_PICTURE) from None
        _image, is_photo = _decode(content)
        return cls(content, "image/jpeg" if is_photo else "image/png")

    @property
    def data_url(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"


def _too_heavy() -> BadPictureError:
    return BadPictureError(_("The picture is larger than {limit} MB.", limit=MAX_UPLOAD_MB))


def _decode(content: bytes) -> tuple[Image.Image, bool]:
    if len(content) > MAX_UPLOAD_MB * 2**20:
        raise _too_heavy()
    too_large = _("The picture has more than {limit} megapixels.", limit=MAX_MEGAPIXELS)
    try:
        image = Image.open(BytesIO(content), formats=["PNG", "JPEG"])
        if image.width * image.height > MAX_MEGAPIXELS * 1e6:
            raise BadPictureError(too_large)
        if max(image.size) > MAX_UPLOAD_SIDE:
            raise BadPictureError(
                _("The picture has more than {limit} pixels on a side.", limit=MAX_UPLOAD_SIDE)
            )
        if image.format != "PNG" and len(_SCAN.findall(content)) > MAX_SCANS:
            raise BadPictureError(_NOT_A_PICTURE)
        image.load()
    except Image.DecompressionBombError:
        raise BadPictureError(too_large) from None
    except (OSError, SyntaxError, ValueError):
        raise BadPictureError(_NOT_A_PICTURE) from None
    return image, image.format != "PNG"
