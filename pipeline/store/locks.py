"""Locks that let several builds and decisions share one workspace."""

from pathlib import Path

from filelock import BaseFileLock, FileLock


def catalog_lock(root: Path, catalog: str) -> BaseFileLock:
    """Held while a catalog's files are read or written. One thread may take it twice."""
    return _lock(root, f"catalog-{catalog}")


def database_lock(root: Path) -> BaseFileLock:
    """Held while the database is built. Take it before any catalog's lock."""
    return _lock(root, "database")


def _lock(root: Path, name: str) -> BaseFileLock:
    folder = root.resolve() / ".gearcat" / "locks"
    folder.mkdir(parents=True, exist_ok=True)
    return FileLock(folder / f"{name}.lock", is_singleton=True)
