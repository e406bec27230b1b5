"""The library of proofs: its sources, and how they are compiled.

Coq works in a folder that has the library in VCM/.
"""

import re
from pathlib import Path, PurePosixPath

from vcmproof.errors import InputError
from vcmproof.formal.compiler import HOW_TO_INSTALL, Compiler

Files = dict[str, bytes]
"""The contents of files, by their paths from the folder in which Coq works."""

_HOME = Path(__file__).parent
_IMPORT = re.compile(rb"^From VCM Require (?:Import|Export) ([\w ]+)\.$", re.MULTILINE)


def read_sources() -> Files:
    """_CoqProject, and the files that it lists."""
    listed = [word for word in (_HOME / "_CoqProject").read_text().split() if word.endswith(".v")]
    return {f"VCM/{name}": (_HOME / name).read_bytes() for name in ["_CoqProject", *listed]}


def compiled_names(sources: Files) -> list[str]:
    return [f"{name}o" for name in sources if name.endswith(".v")]


def module_name(file: str) -> str:
    """The full name, to which no other library's module answers.

    >>> module_name("VCM/Ball/Round.v")
    'VCM.Ball.Round'
    """
    return ".".join(PurePosixPath(file).with_suffix("").parts)


def lay_out(files: Files, folder: Path) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def build(compiler: Compiler, sources: Files, folder: Path) -> Files:
    """Compile the sources in a scratch folder, and return the compiled files."""
    lay_out(sources, folder)
    runs = compiler.compile(folder, _imports(sources), "Building the Coq library, once")
    for name, run in runs.items():
        run.require_success(f"{compiler.version} cannot build {name}")
        if not (folder / f"{name}o").is_file():
            raise InputError(f"{compiler.program} wrote no {name}o: {HOW_TO_INSTALL}")
    return {name: (folder / name).read_bytes() for name in compiled_names(sources)}


def loads(compiler: Compiler, files: Files, folder: Path) -> bool:
    """Whether this Coq can load the compiled files. Another build of one version may not."""
    modules = " ".join(module_name(name) for name in files if name.endswith(".vo"))
    lay_out(files | {"Load.v": f"Require {modules}.\n".encode()}, folder)
    return (
        compiler.compile(folder, {"Load.v": ()}, "Loading the Coq library")["Load.v"].exit_code == 0
    )


def _imports(sources: Files) -> dict[str, list[str]]:
    modules = {PurePosixPath(name).stem: name for name in sources if name.endswith(".v")}
    return {
        name: [
            modules[module.decode()]
            for line in _IMPORT.findall(sources[name].replace(b"\r", b""))
            for module in line.split()
        ]
        for name in modules.values()
    }
