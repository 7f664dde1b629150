"""AREA, the adaptive reference-set based evolutionary algorithm, one generation at a time.

The names in `__all__`, which `__init__.pyi` lists, are the public interface. Everything in the submodules is internal.
"""

import lazy_loader as _lazy_loader

__version__ = "0.3.0"

# Each name is imported at its first use, so `area app` can open the browser before numba has loaded.
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
