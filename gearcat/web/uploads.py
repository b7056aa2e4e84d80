"""Taking in a file from a form. It stays outside the workspace until it has been read."""

import re
import shutil
from collections.abc import Collection
from pathlib import Path
from tempfile import TemporaryDirectory

from fastapi import Request
from fastapi.concurrency import run_in_threadpool
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import Message

from gearcat.pipeline.store.folders import RESERVED

FORM_BYTES = 10_000
"""What a form's other fields and its framing may add to the file."""
MAX_STEM = 48


class UploadError(Exception):
    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


class Upload:
    """A file in a folder of its own, which lasts until `discard`."""

    def __init__(self, sent: UploadFile, suffixes: Collection[str]) -> None:
        name = plain_name(sent.filename or "")
        if Path(name).suffix not in suffixes:
            raise UploadError(f"This kind of file cannot be read. Give {', '.join(suffixes)}.")
        self._folder = TemporaryDirectory(prefix="gearcat-upload-")
        self.path = Path(self._folder.name) / name
        with self.path.open("wb") as file:
            shutil.copyfileobj(sent.file, file)

    def explained(self, error: object) -> str:
        """A message about the file, without the folder that the user never saw."""
        return str(error).replace(str(self.path), self.path.name)

    def discard(self) -> None:
        self._folder.cleanup()


def plain_name(name: str) -> str:
    r"""The sender's name for a file, as far as it is one that leads nowhere on any system.

    >>> [plain_name(name) for name in ("..\\..\\Rating list (2).PDF", "/etc/.x.md", "nul.txt")]
    ['Rating-list-2.pdf', 'x.md', 'file-nul.txt']
    """
    stem, _, suffix = re.split(r"[/\\]", name)[-1].rpartition(".")
    stem = re.sub(r"\W+", "-", stem)[:MAX_STEM].strip("-_")
    if not stem or RESERVED.fullmatch(stem) or stem.lower().startswith("corrections"):
        stem = f"file-{stem}".rstrip("-")
    return f"{stem}.{re.sub('[^a-z]', '', suffix.lower())}"


async def receive(
    request: Request, max_bytes: int, suffixes: Collection[str]
) -> tuple[Upload, dict[str, str]]:
    """The form's file, and its other fields."""
    too_large = UploadError(too_large_text(max_bytes), 413)
    left = max_bytes + FORM_BYTES
    if int(request.headers.get("content-length", 0)) > left:
        raise too_large

    async def counted() -> Message:  # A sender need not say how much will come.
        nonlocal left
        message = await request.receive()
        if (left := left - len(message.get("body", b""))) < 0:
            raise too_large
        return message

    try:
        async with Request(request.scope, counted).form(max_files=1, max_fields=20) as form:
            files = [one for one in form.values() if isinstance(one, UploadFile) and one.filename]
            if not files:
                raise UploadError("No file has arrived. Choose one, or drop it on the form.")
            fields = {name: text.strip() for name, text in form.items() if isinstance(text, str)}
            return await run_in_threadpool(Upload, files[0], suffixes), fields
    except (ClientDisconnect, HTTPException, ValueError):
        raise UploadError("The file did not arrive whole. Send it again.") from None


def too_large_text(max_bytes: int) -> str:
    return f"The file is over the limit of {max_bytes / 1e6:g} MB. Split it, or send fewer pages."
