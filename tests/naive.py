"""The definitions, word for word from the paper. Nothing here is shared with the package."""

from collections import Counter
from itertools import product

PERMUTATIONS = {
    "e": [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
    "12": [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
    "13": [[0, 0, 1], [0, 1, 0], [1, 0, 0]],
    "23": [[1, 0, 0], [0, 0, 1], [0, 1, 0]],
    "123": [[0, 1, 0], [0, 0, 1], [1, 0, 0]],
    "132": [[0, 0, 1], [1, 0, 0], [0, 1, 0]],
}
A = ([[0, 0, 1], [1, 0, 0], [0, 1, 1]], [[1, 0, 1], [0, 1, 0], [0, 0, 1]])
LABELS = [",".join(names) for names in product(PERMUTATIONS, repeat=3)]
CLASS_LABELS = LABELS[:36]


def times(row, matrix):
    return tuple(sum(row[i] * matrix[i][j] for i in range(3)) for j in range(3))


def matrices(label):
    sigma, *taus = (PERMUTATIONS[name] for name in label.split(","))
    return [[times(times(row, a), tau) for row in sigma] for a, tau in zip(A, taus, strict=True)]


def levels(label, depth, seed=(1, 1, 1)):
    pair, found = matrices(label), [[tuple(seed)]]
    for _ in range(depth):
        found.append([times(triple, matrix) for triple in found[-1] for matrix in pair])
    return found


def node(label, word, seed=(1, 1, 1)):
    pair = matrices(label)
    for letter in word:
        seed = times(seed, pair[int(letter)])
    return seed


def statistics(level):
    entries = [entry for triple in level for entry in triple]
    return {
        "max": max(entries),
        "min": min(entries),
        "sum": sum(entries),
        **{f"sum_{name}": sum(triple[i] for triple in level) for i, name in enumerate("xyz")},
        "sum_squares": sum(entry**2 for entry in entries),
        "sum_cubes": sum(entry**3 for entry in entries),
        "sum_fourth_powers": sum(entry**4 for entry in entries),
        "ones": entries.count(1),
        "odd_entries": sum(entry % 2 for entry in entries),
        "distinct_triples": len(set(level)),
        "distinct_entries": len(set(entries)),
        "max_count": sum(max(entries) in triple for triple in level),
    }


def small_terms(label, bound, seed=(1, 1, 1)):
    """How often each triple with no entry above the bound occurs, and its least n."""
    pair, counts, least, frontier = matrices(label), Counter(), {}, [(1, seed)]
    while frontier:
        for n, triple in frontier:
            counts[triple] += 1
            least.setdefault(triple, n)
        children = ((2 * n + i, times(triple, matrix)) for n, triple in frontier for i, matrix in enumerate(pair))
        frontier = [(n, triple) for n, triple in children if max(triple) <= bound]
    return counts, least


def recurrent(signature, initial, count):
    terms = list(initial)
    while len(terms) < count:
        terms.append(sum(c * terms[-i] for i, c in enumerate(signature, start=1)))
    return terms
