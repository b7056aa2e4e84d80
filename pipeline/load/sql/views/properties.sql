select * from stored.figures where kind = 'properties'
