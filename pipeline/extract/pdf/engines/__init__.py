"""Tables as pdfplumber and camelot read them."""
