"""What the adapters in Python share."""

import json
import os
import sys
from typing import Any, Callable

Request = dict[str, Any]

# A library in the working directory comes first, as it does for "python3 -m".
sys.path.insert(0, os.getcwd())


def serve(draw: Callable[[Request], None]) -> None:
    for line in sys.stdin:
        request = json.loads(line)
        reply = {"id": request["id"]}
        try:
            draw(request)
        except Exception as error:
            reply["error"] = repr(error)
        print(json.dumps(reply), flush=True)
