-- An earlier release did not store how units are built.
create temp table units_all (
    catalog varchar, edition varchar, series varchar, size varchar, model varchar,
    gear_type varchar, arrangement varchar, output_shaft varchar, fixing varchar, designation varchar
)
