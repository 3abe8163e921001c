#!/bin/sh
# librsvg as a renderer:  plumbline run renderer --op scene --subset 2d -o results -- ./rsvg.sh {input} {output}
exec rsvg-convert --output "$2" "$1"
