"""Work that is too long to wait for: the kinds of job, their queues and the worker."""
