select catalog, edition, name, text from stored.parameters
