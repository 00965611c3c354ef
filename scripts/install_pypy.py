"""Install conda-forge's PyPy 2.7 in a folder, with no root and no conda. toolchain.py runs this, with rattler at hand.

    python3 scripts/install_pypy.py FOLDER CACHE
"""

import asyncio
import sys
from pathlib import Path

import rattler

PYPY = "pypy2.7==5.10.0"


async def install(folder: Path, cache: Path) -> None:
    gateway, machine = rattler.Gateway(cache_dir=cache / "index"), rattler.VirtualPackage.detect()
    packages = await rattler.solve(["conda-forge"], [PYPY], gateway=gateway, virtual_packages=machine)
    await rattler.install(packages, folder, cache_dir=cache / "packages", show_progress=False)


if __name__ == "__main__":
    asyncio.run(install(Path(sys.argv[1]), Path(sys.argv[2])))
