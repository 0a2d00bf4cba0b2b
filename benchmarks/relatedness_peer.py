"""pedigree-graph's kinship matrix of some people, timed. It runs under the peer's own Python.

Arguments: an .npz with `father`, `mother` and `chosen` as rows (-1 for nobody), where to save the
matrix, the number of threads, and the number of runs. Prints the best time in seconds.
"""

import sys
import time

import numpy as np
import pedigree_graph

given, target, threads, repeats = sys.argv[1:]
father, mother, chosen = map(np.load(given).get, ("father", "mother", "chosen"))
pedigree_graph.configure_threads(int(threads))
i, j = np.triu_indices(len(chosen))
times = []
for _ in range(int(repeats)):
    graph = pedigree_graph.PedigreeGraph.from_arrays(
        ids=np.arange(len(father)), mother_ids=mother, father_ids=father
    )
    started = time.perf_counter()
    values = graph.pair_kinship(chosen[i], chosen[j])
    times.append(time.perf_counter() - started)
matrix = np.zeros((len(chosen), len(chosen)))
matrix[i, j] = matrix[j, i] = values
np.save(target, matrix)
print(min(times))
