select * replace (text as load_class) from stored.figures where kind = 'applications'
