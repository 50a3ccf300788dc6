"""The package that the site carries, and all that depends on where the site is hosted.

``MEALYDOC_URL`` is the address of the site, and ``MEALYDOC_REPOSITORY`` that of its repository.
The name mealydoc is not ours on any package index, so a requirement always names the file.
"""

import io
import os
import re
import shutil
import stat
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import ConfigError

from ..rendering.markup import ROOT, save

#: A wheel's name must hold its version. This one has none, so its address never changes.
#: It is a zip because some hosts send a .tar.gz as gzip-encoded, and uv then unpacks it twice.
PACKAGE = "mealydoc.zip"
#: The same files, for the scripts and notebooks that readers have already saved
TARBALL = "mealydoc.tar.gz"
_ADDRESS = re.compile(r"https?://[\w.:\[\]-]+(/[\w./~%+-]*)?", re.ASCII)


def site() -> str:
    """The site's address with a last slash, or nothing."""
    address = _checked("MEALYDOC_URL", os.environ.get("MEALYDOC_URL", ""))
    return address and f"{address}/"


def repository() -> str:
    """The repository's web page, also if it is given as an address to clone from, or nothing."""
    given = os.environ.get("MEALYDOC_REPOSITORY", "").strip()
    given = re.sub(r"^git@([^:]+):", r"https://\1/", given)
    given = re.sub(r"^ssh://", "https://", given)
    without_login = re.sub(r"://[^/]*@", "://", given)
    return _checked("MEALYDOC_REPOSITORY", without_login).removesuffix(".git")


def _checked(variable: str, given: str) -> str:
    address = given.strip().rstrip("/")
    if address and not _ADDRESS.fullmatch(address):
        raise ConfigError(f"{variable} must be like https://example.org/mealydoc, not {given!r}")
    return address


def requirement() -> str:
    """What to give to pip, quoted for any shell."""
    return f'"mealydoc @ {site()}{PACKAGE}"' if site() else f"./{PACKAGE}"


def script_header(name: str) -> str:
    """Inline metadata as in PEP 723, and how to use it."""
    if site():
        needs, how = f"# dependencies = [{requirement()}]\n", f"# To run it: uv run {name}\n"
    else:
        needs = ""
        how = f"# To run it, save {PACKAGE} from the site's page Installing in this folder. Then:\n"
        how += f"# uv run --with {requirement()} {name}\n"
    return f'# /// script\n# requires-python = ">=3.11"\n{needs}# ///\n\n{how}\n'


def first_cell() -> str:
    """Installs the library where it is missing, as on Colab."""
    fetch = f"# First save {PACKAGE} from the site's page Installing beside this notebook.\n"
    return (
        f"{'' if site() else fetch}import importlib.util\n\n"
        'if importlib.util.find_spec("mealydoc") is None:\n'
        f"    %pip install --quiet {requirement()}\n"
        "    importlib.invalidate_caches()"
    )


def substitutions() -> dict[str, str]:
    """The commands and sentences of the pages on installing."""
    link = f'<a href="{ROOT}{PACKAGE}" download>{PACKAGE}</a>'
    saved = f"Save {link}, the library that this site was built with, and go to its folder."
    uv = "uv run codes.py" if site() else f"uv run --with {requirement()} codes.py"
    clone = f"git clone {repository()} mealydoc"
    return {
        "package": f"The site carries the library, as {link}." if site() else saved,
        "install": f"```console\n$ python -m pip install {requirement()}\n```",
        "run_script": f"```console\n$ {uv}\n```",
        "clone": f"`{clone}` fetches [the repository]({repository()})." if repository() else "",
    }


def copy_scripts(docs: Path) -> None:
    """The gallery is built from copies that begin with the header, so that every download does."""
    copies = shutil.copytree(docs.parent / "gallery", docs / "_generated/gallery")
    for script in copies.glob("*/*.py"):
        save(script, script_header(script.name) + script.read_text(encoding="utf-8"))


def carry_package(app: Sphinx) -> None:
    if app.config.preview:
        return
    with tempfile.TemporaryDirectory() as folder:
        build = [sys.executable, "-m", "hatchling", "build", "-t", "sdist", "-d", folder]
        subprocess.run(build, cwd=Path(app.srcdir).parent, check=True, capture_output=True)
        (built,) = Path(folder).iterdir()
        save(Path(app.outdir) / TARBALL, built.read_bytes())
        save(Path(app.outdir) / PACKAGE, _as_zip(built))


def _as_zip(tarball: Path) -> bytes:
    with tarfile.open(tarball) as source, zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for member in source:
            if file := source.extractfile(member):
                undated = zipfile.ZipInfo(member.name)
                undated.external_attr = (stat.S_IFREG | member.mode) << 16
                archive.writestr(undated, file.read(), zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def link_source(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """The theme's button leads to the file that the page is made from."""
    generators = {"atlas": "docs/_ext/sitegen/pages/atlas.py", "api": "mealydoc/__init__.pyi"}
    files = (
        generators.get(name.split("/")[0], ""),
        f"docs/{name}.md",
        f"{name}.py",
        name.replace("index", "GALLERY_HEADER.rst"),
    )
    source = next((file for file in files if (Path(app.srcdir).parent / file).is_file()), None)
    if repository() and source:
        context["theme_source_view_link"] = f"{repository()}/blob/HEAD/{source}"
