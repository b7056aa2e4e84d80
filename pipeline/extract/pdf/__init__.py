"""Tables out of PDFs and page images."""
