select *, name as factor from stored.figures where kind = 'factors'
