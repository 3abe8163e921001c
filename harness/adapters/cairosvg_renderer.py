from serving import Request, serve

import cairosvg


def draw(request: Request) -> None:
    cairosvg.svg2png(url=request["input"], write_to=request["output"], scale=request["scale"])


serve(draw)
