"""Pages that need no server: one file, or a site. Their frames are computed in advance."""
