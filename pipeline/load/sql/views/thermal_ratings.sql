select *, value as power_kw from stored.figures where kind = 'thermal_ratings'
