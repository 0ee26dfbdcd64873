"""Looking a sequence up: the query syntax, plain matches, transforms and near misses."""
