"""The parts of the client that do I/O. The generator makes the blocking copy from the awaitable one."""
