from typing import Any

from ._inputs import Inputs

__version__: str
CLASSES: list[str]

def class_named(name: str) -> str | None: ...
def nearest(inputs: Inputs) -> dict[str, Any]: ...
def survey(inputs: Inputs) -> dict[str, Any]: ...
