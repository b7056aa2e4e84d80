-- All that near.sql has only some of.
kind = 'properties'
