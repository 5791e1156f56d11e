"""Ships with the standard library, so that Python runs it before importing Pyodide's modules.

zipimport unpacks and loads each module twice: once to learn its file name, and once to run it.
Remembering the last one loaded saves the second time.
"""

import zipimport
from functools import lru_cache

_LOAD = "_get_module_code"

# The name is private. Without it, start-up is only slower.
if hasattr(zipimport, _LOAD):
    setattr(zipimport, _LOAD, lru_cache(maxsize=1)(getattr(zipimport, _LOAD)))
