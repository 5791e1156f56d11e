"""Ships with the standard library, so that Python runs it before importing Pyodide's modules."""

import gc
import zipimport
from functools import lru_cache

_LOAD = "_get_module_code"

# Nearly all that imports make is kept for good, so looking for garbage among it is wasted time.
# The worker turns this back on once Python has started.
gc.disable()

# zipimport unpacks and loads each module twice: once to learn its file name, and once to run it.
# Remembering the last one saves the second time. The name is private, so it may be missing.
if hasattr(zipimport, _LOAD):
    setattr(zipimport, _LOAD, lru_cache(maxsize=1)(getattr(zipimport, _LOAD)))
