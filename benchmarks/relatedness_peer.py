"""pedigree-graph's kinship matrix of some people, timed. It runs under the peer's own Python.

Arguments: its method, an .npz with `father`, `mother` and `chosen` as rows (-1 for nobody), where
to save the matrix, and the number of threads. Prints the seconds that the method took.
"""

import resource
import sys
import time

import numpy as np
import pedigree_graph

method, given, target, threads = sys.argv[1:]
resource.setrlimit(resource.RLIMIT_AS, (8 * 10**9, 8 * 10**9))
pedigree_graph.configure_threads(int(threads))
father, mother, chosen = map(np.load(given).get, ("father", "mother", "chosen"))

# Like us, it need look only at the ancestors of the chosen. Finding them is not timed.
kept, latest = np.zeros(0, int), chosen
while len(latest):
    kept = np.union1d(kept, latest)
    latest = np.setdiff1d([father[latest], mother[latest]], np.append(kept, -1))
graph = pedigree_graph.PedigreeGraph.from_arrays(
    ids=kept, mother_ids=mother[kept], father_ids=father[kept]
)
rows, (i, j) = np.searchsorted(kept, chosen), np.triu_indices(len(chosen))

started = time.perf_counter()
if method == "pair_kinship":
    matrix = np.zeros((len(rows), len(rows)))
    matrix[i, j] = matrix[j, i] = graph.pair_kinship(rows[i], rows[j])
else:
    matrix = graph.kinship_matrix()[:, rows][rows].toarray()
print(time.perf_counter() - started)
np.save(target, matrix)
