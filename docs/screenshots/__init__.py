"""The pictures in the guides. `./run screenshots [engineer|approver]` takes them again."""
