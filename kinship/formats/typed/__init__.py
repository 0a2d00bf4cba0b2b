"""Tables as people type them: what each table and column means."""
