"""A calculation's steps, set as equations for pages and for paper."""
