use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::{Colouring, Context, Layout, Trace, global_sets};
use crate::decomposition::{Elimination, Heuristic, Plan};
use crate::testing::{self, seeded};

proptest! {
    #![proptest_config(seeded(600))]

    /// Both equivalence lemmas: the one for `tc`, and the one for `tc*` with Z.
    #[test]
    fn the_local_rules_give_the_global_definition(seed: u64, balanced: bool) {
        let problem = &testing::problem(seed, 14, 26);
        let elimination = Elimination::new(&problem.instance, &problem.roots, Heuristic::MinDegree, seed);
        let decomposition = &Plan::Eliminated { elimination, top: None }.decomposition(problem, balanced);
        let layout = Layout::new(problem, decomposition).unwrap();
        let mut rng = Pcg32::seed_from_u64(seed);
        let mut colours = |count: usize| (0..count).map(|_| rng.random_bool(0.85).then(|| rng.random_range(0..2))).collect();
        let colouring = Colouring { edges: colours(problem.instance.edge_count()), vertices: colours(problem.instance.vertex_count()) };
        for colour in 0..2 {
            let local = Trace::new(problem, decomposition, &layout, &colouring, colour);
            for bag in decomposition.upward() {
                let [gamma, delta] = global_sets(Context { problem, decomposition }, &layout, &colouring, colour, bag);
                prop_assert_eq!(&local.gamma[bag], &gamma);
                prop_assert_eq!(&local.delta[bag], &delta);
            }
        }
    }
}
