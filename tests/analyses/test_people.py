import networkx as nx
import pytest

import kinship
from tests import naive
from tests.families import family, random_rows
from tests.shared import CASES, shared


@pytest.mark.parametrize("seed", range(6))
def test_each_row_follows_the_definitions(seed):
    network = family(" ".join(random_rows(seed, 25)))
    G, couples = network.to_networkx(), kinship.analyze(network).couples
    phi, parents = naive.kinship(G), {x: set(G.predecessors(x)) for x in G}

    def equivalent(x):
        return sum((1 + equivalent(p)) / 2 for p in parents[x])

    def founder(x, sex):
        return next((founder(p, sex) for p in parents[x] if G.nodes[p]["sex"] == sex), x)

    rows = kinship.people(network).people.set_index("id").to_dict("index")
    assert rows.keys() == set(G)
    for x, row in rows.items():
        common = [len(parents[x] & parents[y]) for y in G if y != x]
        assert row == {
            "name": "",
            "sex": G.nodes[x]["sex"],
            "depth": nx.dag_longest_path_length(G.subgraph({x, *nx.ancestors(G, x)})),
            "equivalent_generations": equivalent(x),
            "patriline": founder(x, "M"),
            "matriline": founder(x, "F"),
            "inbreeding": pytest.approx(float(2 * phi(x, x) - 1)),
            "parents": len(parents[x]),
            "spouses": (couples.spouse_1 == x).sum() + (couples.spouse_2 == x).sum(),
            "children": G.out_degree(x),
            "siblings": sum(count > 0 for count in common),
            "full_siblings": common.count(2),
            "has_record": True,
        }


def test_the_users_columns_come_along_and_replace_none_of_ours():
    network = family("a,M,f,x,deep b,M,f,y,", "id,sex,father,patriline,depth")
    people = kinship.people(network, where={"patriline": "x"}).people
    columns = ["patriline", "patriline (as typed)", "depth", "depth (as typed)"]
    assert people[columns].to_numpy().tolist() == [["f", "x", 1, "deep"]]
    assert kinship.people(network).people.has_record.tolist() == [True, True, False]


def test_published_inbreeding():
    people = kinship.people(kinship.read(shared("data/pedigrees/darwin.csv"))).people
    found = people.set_index("id").inbreeding["William Erasmus Darwin"]
    assert found == pytest.approx(0.06298828, abs=5e-9)


@pytest.mark.parametrize("seed", range(8))
def test_a_persons_kin_are_all_within_the_degree(seed):
    network = family(" ".join(random_rows(seed)))
    G, ego = network.to_networkx(), network.people.ids[5 * seed]
    up, phi = dict(nx.all_pairs_shortest_path_length(G.reverse())), naive.kinship(G)
    degree = {x: min((up[ego][a] + up[x][a] for a in up[ego] if a in up[x]), default=99) for x in G}
    kin = kinship.person(network, ego, max_degree=seed).kin
    assert dict(zip(kin.id, kin.degree, strict=True)) == {
        x: links for x, links in degree.items() if 0 < links <= seed
    }
    assert kin.degree.is_monotonic_increasing
    assert kin.kinship.tolist() == pytest.approx([float(phi(ego, x)) for x in kin.id])


def test_each_kin_type_has_its_gloss():
    network = family("a,M b,F c,M d,F f,M,a,b z,F,a,b m,F,c,d u,M,c,d e,M,f,m w,F,u,z")
    cousin = kinship.person(network, "e").kin.set_index("id").loc["w"]
    assert (cousin.kin_type, cousin.relatedness) == ("FZD, MBD", 0.25)
    assert cousin.gloss == (
        "father's sister's daughter; first cousin / mother's brother's daughter; first cousin"
    )


@pytest.mark.parametrize("relation", ["social", "birth+godparent", "rank:rank"])
def test_a_person_binds_the_same_couples_as_in_analyze(relation):
    network = kinship.read(CASES / "godparents.csv" if "+" in relation else "sample:society")
    report = kinship.analyze(network, relation=relation)
    assert len(report.ancestors)
    for row in report.ancestors.head(3).itertuples():
        summary = kinship.person(network, row.id, relation=relation).summary
        assert (summary["junction_of"], summary["lca_of"]) == (row.junction_of, row.lca_of)
