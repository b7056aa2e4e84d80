"""Words, rules and shading out of pixels."""
