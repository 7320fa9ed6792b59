"""Reading an exported page as its scripts do."""

import base64
import json
import re
import zlib
from functools import cache

from blui.kit.site import load_pages
from blui.offline.linked import subject_at
from blui.offline.one_file import FileExport


@cache
def pages():
    return {page.path: page for page in load_pages()}


def exported(link, keys=None, frames=None):
    export = FileExport(subject_at(link, pages()), keys, frames)
    list(export.steps())
    return export


def index_in(text):
    return json.loads(re.search(r'id="index">(.*?)</script>', text, re.DOTALL)[1])


def frames_in(grid):
    unpacked = json.loads(zlib.decompress(base64.b64decode(grid["packed"])))
    pieces = unpacked["pieces"]
    return [{name: pieces[place] for name, place in frame.items()} for frame in unpacked["frames"]]
