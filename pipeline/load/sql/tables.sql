-- What is stored. The views in views.sql are the public contract, and these tables are not.
create schema stored;

create table stored.format (version integer not null);

create table stored.editions (
    catalog varchar, edition varchar,
    position integer not null,
    newest boolean not null,
    title varchar, maker varchar, method varchar,
    source varchar not null, sha256 varchar not null,
    primary key (catalog, edition)
);

create table stored.parameters (
    catalog varchar, edition varchar, name varchar,
    value double, text varchar not null,
    primary key (catalog, edition, name)
);

create table stored.figures (
    catalog varchar, edition varchar, cell_id varchar,
    table_name varchar not null,
    kind varchar not null,
    key varchar not null,
    name varchar not null,
    series varchar,
    size varchar,
    variant varchar,
    basis varchar,
    condition varchar,
    load_spectrum varchar,
    load_class varchar,
    prime_mover varchar,
    industry varchar,
    heading varchar,
    application varchar,
    motor varchar,
    item varchar,
    power_at varchar,
    symbol varchar,
    unit_name varchar,
    fem_class varchar,
    ratio double, ratio_min double, ratio_max double,
    input_rpm double, input_rpm_min double, input_rpm_max double,
    output_rpm double, output_rpm_min double, output_rpm_max double,
    life_factor double, life_factor_min double, life_factor_max double,
    hours_per_day double, hours_per_day_min double, hours_per_day_max double,
    starts_per_hour double, starts_per_hour_min double, starts_per_hour_max double,
    duty_cycle_pct double, duty_cycle_pct_min double, duty_cycle_pct_max double,
    ambient_c double, ambient_c_min double, ambient_c_max double,
    altitude_m double, altitude_m_min double, altitude_m_max double,
    utilisation_pct double, utilisation_pct_min double, utilisation_pct_max double,
    application_factor double, application_factor_min double, application_factor_max double,
    motor_kw double, motor_kw_min double, motor_kw_max double,
    life_h double, life_h_min double, life_h_max double,
    frequency_hz double, frequency_hz_min double, frequency_hz_max double,
    value double, text varchar, unit varchar,
    status varchar not null check (
        status in ('printed', 'corrected', 'derived', 'suspect', 'unreadable', 'on_request')
    ),
    printed varchar, printed_unit varchar, notes varchar, label_status varchar, reason varchar,
    page integer, line integer, box varchar, confidence double,
    grid integer not null, grid_row integer not null, grid_col integer not null,
    primary key (catalog, edition, cell_id)
);

create table stored.findings (
    catalog varchar, edition varchar, id varchar,
    rule varchar not null,
    state varchar not null check (state in ('open', 'corrected', 'accepted')),
    table_name varchar, key varchar, field varchar,
    page integer, line integer, printed varchar, suggested varchar,
    overstates boolean not null,
    message varchar not null,
    decision varchar, cell_ids varchar,
    primary key (catalog, edition, id)
);

create table stored.source_tables (
    catalog varchar not null, edition varchar not null,
    grid integer not null, file varchar, page integer, line integer,
    title varchar, table_name varchar, outcome varchar not null, reason varchar,
    topic varchar, confirmed boolean not null
);

create table stored.units (
    catalog varchar not null, edition varchar not null,
    series varchar not null, size varchar not null, model varchar not null,
    gear_type varchar, arrangement varchar, output_shaft varchar, fixing varchar, stages integer,
    designation varchar
);

create table stored.carried_corrections (
    catalog varchar not null, edition varchar not null,
    outcome varchar not null, table_name varchar, key varchar, printed varchar,
    action varchar, value varchar, reason varchar, source varchar
);
