"""The kinds of file that an edition's source can be."""

TEXT_SUFFIXES = (".txt", ".md", ".html", ".htm")
IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".webp")
SOURCE_SUFFIXES = (".pdf", *IMAGE_SUFFIXES, *TEXT_SUFFIXES)
