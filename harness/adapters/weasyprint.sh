#!/bin/sh
# WeasyPrint as a renderer. It writes a PDF, which Poppler turns into pixels at one for each px:
#   plumbline run renderer --input html --op scene --subset 2d -o results -- ./weasyprint.sh {input} {output}
set -e
weasyprint --quiet "$1" "$1.pdf"
pdftoppm -png -r 96 -singlefile "$1.pdf" "${2%.png}"
