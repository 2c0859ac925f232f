use proptest::prelude::*;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use super::{Csp, labelling, reduce};
use crate::ids::EdgeId;
use crate::instance::{Connectivity, Instance};
use crate::problem::distinct;
use crate::testing::{cost, is_feasible, seeded};

fn example() -> Value {
    json!({
        "variables": [{"name": "x", "labels": ["a", "b"]}, {"name": "y", "labels": ["a", "b"]}],
        "constraints": [{"variables": [0, 1], "tuples": [[0, 1], [1, 0]]}],
    })
}

fn csp(value: Value) -> Csp {
    serde_json::from_value(value).unwrap()
}

/// Four variables of two labels each, and constraints on k of them.
fn random_csp(seed: u64, k: usize) -> Csp {
    let rng = &mut Pcg32::seed_from_u64(seed);
    let constraint = |_| {
        let mut variables = [0, 1, 2, 3];
        variables.shuffle(rng);
        let tuples = distinct((0..3).map(|_| (0..k).map(|_| rng.random_range(0..2)).collect::<Vec<u32>>()));
        json!({"variables": variables[..k], "tuples": tuples})
    };
    let variables = ["w", "x", "y", "z"].map(|name| json!({"name": name, "labels": ["0", "1"]}));
    csp(json!({"variables": variables, "constraints": (0..4).map(constraint).collect::<Vec<_>>()}))
}

proptest! {
    #![proptest_config(seeded(40))]

    /// A network that pays for some labels does best to buy every edge at them, since edges are
    /// free. So equal answers for every set of labels make the two optima equal.
    #[test]
    fn a_set_of_labels_satisfies_the_constraints_exactly_if_its_network_is_feasible(
        seed: u64, k in 2..=3usize, by_vertex: bool,
    ) {
        let csp = random_csp(seed, k);
        let mut instance = reduce(&csp).unwrap();
        if by_vertex {
            instance.connectivity = Connectivity::Vertex;
        }
        for set in 0..256u32 {
            let has = |variable: usize, label: usize| set >> (2 * variable + label) & 1 == 1;
            let holds = |at: usize, tuple: &Vec<usize>| {
                csp.constraints[at].variables.iter().zip(tuple).all(|(&variable, &label)| has(variable, label))
            };
            let satisfied: Vec<bool> =
                (0..4).map(|at| csp.constraints[at].tuples.iter().any(|tuple| holds(at, tuple))).collect();
            let is_paid = |vertex: u32| !(1..=8).contains(&vertex) || set >> (vertex - 1) & 1 == 1;
            let edges: Vec<EdgeId> =
                instance.edge_ids().filter(|&edge| instance.edge_ends(edge).iter().all(|end| is_paid(end.0))).collect();
            prop_assert_eq!(is_feasible(&instance, &edges), !satisfied.contains(&false));
            prop_assert_eq!(cost(&instance, &edges), f64::from(set.count_ones()));

            let read = labelling(&csp, &edges).unwrap();
            prop_assert_eq!(read.size, set.count_ones() as usize);
            prop_assert!((0..8).all(|bit| read.labels[bit / 2].contains(&(bit % 2)) == has(bit / 2, bit % 2)));
            for (at, tuple) in read.tuples.iter().enumerate() {
                prop_assert_eq!(tuple.is_some_and(|tuple| holds(at, &csp.constraints[at].tuples[tuple])), satisfied[at]);
            }
        }
    }
}

#[test]
fn vertices_are_named_and_stand_in_three_rows() {
    let instance = reduce(&csp(example())).unwrap();
    let names: Vec<_> = instance.vertex_ids().map(|vertex| instance.vertex_name(vertex)).collect();
    assert_eq!(names, ["r", "x=a", "x=b", "y=a", "y=b", "C1(a,b)", "C1(b,a)"]);
    let places: Vec<[f64; 2]> = instance.vertices.iter().map(|vertex| vertex.position.unwrap()).collect();
    let rows =
        [[50.0, 60.0], [15.0, 35.0], [35.0, 35.0], [65.0, 35.0], [85.0, 35.0], [30.0, 0.0], [70.0, 0.0]];
    assert_eq!(places, rows);
    assert_eq!(Instance::from_json(&instance.to_json()).unwrap(), instance);
}

#[test]
fn the_tuple_that_was_bought_is_the_one_read_back() {
    let read =
        |edges: &[u32]| labelling(&csp(example()), &edges.iter().map(|&at| EdgeId(at)).collect::<Vec<_>>());
    assert_eq!(read(&[0, 1, 2, 3, 6, 7]).unwrap().tuples, [Some(1)]);
    assert_eq!(read(&[0, 3]).unwrap().tuples, [Some(0)]);
    assert_eq!(read(&[8]).unwrap_err(), "the network of these constraints has no edge 8");
}

#[test]
fn each_fault_is_named() {
    for (pointer, value, message) in [
        ("/variables", json!([]), "the problem needs at least one variable"),
        ("/variables/1/name", json!("x"), "in the problem, variables 1 and 2 are the same"),
        ("/variables/1/name", json!(" "), "the name of variable 2 needs at least one character"),
        ("/variables/0/labels/1", json!("a"), "in variable x, labels 1 and 2 are the same"),
        ("/variables/0/labels", json!(vec!["a"; 33]), "variable x has 33 labels, and the limit is 32"),
        ("/constraints/0/variables/1", json!(0), "in constraint C1, variables 1 and 2 are the same"),
        ("/constraints/0/variables/1", json!(2), "constraint C1 asks for the variable at position 2, but"),
        ("/constraints/0/tuples", json!([]), "constraint C1 needs at least one accepted tuple"),
        ("/constraints/0/tuples/1", json!([0]), "tuple 2 of constraint C1 needs one label for each of the 2"),
        ("/constraints/0/tuples/1/0", json!(5), "tuple 2 of constraint C1 asks for the label at position 5"),
    ] {
        let mut faulty = example();
        *faulty.pointer_mut(pointer).unwrap() = value;
        let error = reduce(&csp(faulty)).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}
