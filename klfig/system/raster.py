"""Conversion of the first page of a PDF to PNG."""

import io
import threading
from contextlib import closing

_LOCK = threading.Lock()  # PDFium is not thread-safe.


def png(pdf: bytes, dpi: int) -> bytes:
    import pypdfium2  # Imported late, because no other output needs it.

    out = io.BytesIO()
    with _LOCK, closing(pypdfium2.PdfDocument(pdf)) as document:
        document[0].render(scale=dpi / 72).to_pil().save(out, "PNG", dpi=(dpi, dpi))
    return out.getvalue()
