"""Tests are small work, and would otherwise never reach the compiled kernels."""

import os

os.environ.setdefault("CORE_ALGOS_KERNELS", "compiled")
