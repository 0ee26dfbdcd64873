"""The pipeline that builds a catalogue, and all else that checks, rewrites or exports one."""
