"""Answers from networkx and SciPy for the graphs given as JSON on standard input."""

import json
import sys

import networkx as nx
import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import squareform


def matrix(graph):
    n = graph["nodeCount"]
    return coo_matrix((graph["weights"], (graph["sources"], graph["targets"])), shape=(n, n))


def networkx_forests(graph):
    g = nx.MultiGraph()
    g.add_nodes_from(range(graph["nodeCount"]))
    g.add_weighted_edges_from(zip(graph["sources"], graph["targets"], graph["weights"]))
    return {
        "minimum": nx.minimum_spanning_tree(g).size("weight"),
        "maximum": nx.maximum_spanning_tree(g).size("weight"),
        "components": nx.number_connected_components(g),
    }


def scipy_tree(graph):
    dense = matrix(graph).toarray()
    return {
        "weights": np.sort(minimum_spanning_tree(matrix(graph)).data).tolist(),
        "linkage": linkage(squareform(dense + dense.T), "single").tolist(),
    }


answer = {"networkx": networkx_forests, "scipy": scipy_tree}[sys.argv[1]]
json.dump([answer(graph) for graph in json.load(sys.stdin)], sys.stdout)
