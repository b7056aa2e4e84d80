select * from stored.figures where kind = 'dimensions'
