"""Water and pipes: flow full and part full, friction, weirs, and the catalogues."""
