select catalog, edition, newest, coalesce(maker, catalog) as maker, coalesce(title, '') as title
from editions_all
order by catalog, position desc
