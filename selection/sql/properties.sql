-- All that near.sql has only some of.
select *, null as own_rpm from stored.figures where kind = 'properties'
