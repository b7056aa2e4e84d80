from stored.figures
