"""Searches in a transition table, seen as a directed graph on the states."""

from collections.abc import Iterable, Sequence

Graph = Sequence[Sequence[int]]
#: For each state found, the state and the letter that led to it; None at the root.
Tree = dict[int, tuple[int, int] | None]


def search_tree(graph: Graph, root: int) -> Tree:
    """The states reachable from ``root``, in breadth-first order."""
    tree: Tree = {root: None}
    queue = [root]
    for state in queue:
        for letter, target in enumerate(graph[state]):
            if target not in tree:
                tree[target] = state, letter
                queue.append(target)
    return tree


def path_to(tree: Tree, state: int) -> list[int]:
    """The letters that lead from the root of ``tree`` to ``state``."""
    letters = []
    while (step := tree[state]) is not None:
        state, letter = step
        letters.append(letter)
    return letters[::-1]


def restricted(graph: Graph, letters: Iterable[int]) -> Graph:
    """The graph with only the edges that read one of ``letters``."""
    kept = sorted(letters)
    return [[row[letter] for letter in kept] for row in graph]


def reversed_graph(graph: Graph) -> list[list[int]]:
    """For each state, the sources of the edges into it."""
    sources: list[list[int]] = [[] for _ in graph]
    for state, row in enumerate(graph):
        for target in row:
            sources[target].append(state)
    return sources


def closed_components(graph: Graph) -> list[frozenset[int]]:
    """The strongly connected sets that no edge leaves, in linear time.

    Sweeping the reversed graph, the last root needed to cover it lies in such a set. Earlier
    roots do too, unless they can reach a later one.
    """
    sources = reversed_graph(graph)

    def sweep(starts: Iterable[int]) -> list[int]:
        seen: set[int] = set()
        roots = []
        for root in starts:
            if root not in seen:
                roots.append(root)
                seen.add(root)
                queue = [root]
                for state in queue:
                    fresh = set(sources[state]) - seen
                    seen |= fresh
                    queue += fresh
        return roots

    roots = sweep(reversed(sweep(range(len(graph)))))
    return sorted((frozenset(search_tree(graph, root)) for root in roots), key=min)
