-- Dimensions are most of a catalog, and an answer shows only a few.
-- As joins, these lists narrow the scan, which `list_contains` does not.
select *, null as own_rpm from stored.figures
where kind = 'dimensions'
    and ($names::varchar[] is null or name in (select unnest($names::varchar[])))
    and ($sizes::varchar[] is null or size in (select unnest($sizes::varchar[])))
