"""The parts of the client that do no I/O."""
