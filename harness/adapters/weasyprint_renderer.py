"""WeasyPrint writes a PDF, which PDFium turns into pixels."""

from serving import Request, serve

import pypdfium2
import weasyprint
from weasyprint.text.fonts import FontConfiguration

PX_IN_POINT = 96 / 72
FONTS = FontConfiguration()


def draw(request: Request) -> None:
    pdf = weasyprint.HTML(request["input"]).write_pdf(font_config=FONTS)
    pypdfium2.PdfDocument(pdf)[0].render(scale=PX_IN_POINT * request["scale"]).to_pil().save(request["output"])


serve(draw)
