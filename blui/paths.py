"""Where the pages and assets are, in a checkout or inside the installed package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
ROOT = _PACKAGE / "_site" if (_PACKAGE / "_site").is_dir() else _PACKAGE.parent
PAGES, ASSETS = ROOT / "pages", ROOT / "assets"
LESSONS_VARIABLE = "STANTON_LESSONS"  # a lecturer's own folders, joined as in PATH
