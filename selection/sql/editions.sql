select catalog, edition, newest, coalesce(title, ''), coalesce(maker, ''), coalesce(method, ''),
    source, sha256
from stored.editions
order by catalog, position
