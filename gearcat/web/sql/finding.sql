select * from findings_all where id = $id
