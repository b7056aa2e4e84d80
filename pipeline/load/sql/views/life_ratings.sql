select *, value as torque_nm, coalesce(unit_name, series || ' ' || size) as model
from stored.figures where kind = 'life_ratings'
