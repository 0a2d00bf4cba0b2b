"""Install the project as a user would, outside the checkout, and run the main job on a sample.

The wheel is built from the last commit, and the git URL points to it too.
"""

import os
import subprocess
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

with tempfile.TemporaryDirectory() as scratch:
    home = Path(scratch)
    venv.create(home / "venv", with_pip=True)
    programs = home / "venv" / ("Scripts" if os.name == "nt" else "bin")

    def run(program: str, *words: object) -> str:
        command = [str(word) for word in (programs / program, *words)]
        return subprocess.run(command, cwd=home, check=True, stdout=subprocess.PIPE).stdout.decode()

    url = f"git+{ROOT.as_uri()}"
    run("pip", "wheel", "--quiet", "--no-deps", url)
    wheel = next(home.glob("*.whl"))
    # uv is quicker at fetching what the wheel asks for; pip still installs the project itself.
    subprocess.run(["uv", "pip", "install", "-q", "--python", home / "venv", wheel], check=True)
    run("pip", "uninstall", "--quiet", "--yes", "kinship-junctions")
    for name, source in ("wheel", wheel), ("git", url):
        run("pip", "install", "--quiet", source)
        summary = run("kinship", "analyze", "sample:darwins", "-o", f"{name}.html")
        assert "Related couples 4" in " ".join(summary.split()), summary
        assert "Emma Wedgwood" in (home / f"{name}.html").read_text("utf-8")
        run("kinship", "analyze", "sample:society", "-o", f"{name}.xlsx")
        run("pip", "uninstall", "--quiet", "--yes", "kinship-junctions")
        print(f"Installed from {name}: the main job runs.")
