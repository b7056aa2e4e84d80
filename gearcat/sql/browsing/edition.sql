select edition from editions_all where catalog = $catalog and coalesce(edition = $edition, newest)
