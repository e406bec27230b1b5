"""What the public functions take as the name of a file."""

import os

PathLike = str | os.PathLike[str]
