"""Answers from networkx and SciPy for the graphs given as JSON on standard input."""

import json
import sys

import networkx as nx
import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import pdist, squareform


def matrix(graph):
    n = graph["nodeCount"]
    return coo_matrix((graph["weights"], (graph["sources"], graph["targets"])), shape=(n, n))


def networkx_graph(graph, kind):
    g = kind()
    g.add_nodes_from(range(graph["nodeCount"]))
    g.add_weighted_edges_from(zip(graph["sources"], graph["targets"], graph["weights"]))
    return g


def networkx_forests(graph):
    g = networkx_graph(graph, nx.MultiGraph)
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


def scipy_points(case):
    points = np.array(case["points"])
    if case["metric"] == "euclidean":
        return linkage(pdist(points), "single")[:, 2].tolist()
    east, north = np.radians(points).T
    directions = np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    chords = linkage(pdist(directions), "single")[:, 2]
    return (2 * 6371.0088 * np.arcsin(chords / 2)).tolist()


def networkx_steiner(graph):
    g = networkx_graph(graph, nx.Graph)
    return nx.approximation.steiner_tree(g, graph["terminals"]).size("weight")


def networkx_arborescences(graph):
    g = networkx_graph(graph, nx.DiGraph)
    best = [nx.minimum_spanning_arborescence(g), nx.maximum_spanning_arborescence(g)]
    g.remove_edges_from(list(g.in_edges(0)))
    return [tree.size("weight") for tree in [*best, nx.minimum_spanning_arborescence(g)]]


answer = globals()[sys.argv[1]]
json.dump([answer(graph) for graph in json.load(sys.stdin)], sys.stdout)
