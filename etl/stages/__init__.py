"""The stages of a build. Each takes the build and yields rows."""
