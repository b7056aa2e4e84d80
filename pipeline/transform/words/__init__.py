"""What a catalog's words, symbols and codes mean. The words themselves are in vocabulary.toml."""
