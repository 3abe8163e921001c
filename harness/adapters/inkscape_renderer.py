"""Inkscape is slow to start, so one shell of it draws every picture."""

import os
import subprocess

from serving import Request, serve

SHELL = subprocess.Popen(["inkscape", "--shell"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def wait_for_prompt() -> None:
    assert SHELL.stdout
    heard = b""
    while not (b"\n" + heard).endswith(b"\n> "):
        more = os.read(SHELL.stdout.fileno(), 4096)
        if not more:
            raise SystemExit(f"Inkscape ended with status {SHELL.wait()}")
        heard += more


def draw(request: Request) -> None:
    assert SHELL.stdin
    if ";" in request["input"]:
        raise ValueError("Inkscape's shell takes no path with a semicolon; set TMPDIR to another folder")
    actions = "file-open:{input}; export-filename:{output}; export-dpi:{dpi}; export-area-page; export-do; file-close\n"
    os.write(SHELL.stdin.fileno(), actions.format(dpi=96 * request["scale"], **request).encode())
    wait_for_prompt()


wait_for_prompt()
serve(draw)
