-- Dimensions are most of a catalog, and an answer shows only a few.
kind = 'dimensions' and ($names::varchar[] is null or list_contains($names, name))
    and ($sizes::varchar[] is null or list_contains($sizes, size))
