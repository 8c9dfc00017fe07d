//! The paper's two tables.

use jacobi::{Order, Parity, classes};

#[test]
fn tables_of_savings() {
    let square = [
        (3, 81, 19, 62),
        (5, 625, 117, 508),
        (7, 2401, 425, 1976),
        (11, 14641, 2501, 12140),
        (13, 28561, 4845, 23716),
    ];
    let double = [
        (3, 324, 64, 260),
        (5, 2500, 442, 2058),
        (7, 9604, 1650, 7954),
        (11, 58564, 9882, 48682),
        (13, 114244, 19210, 95034),
    ];
    for (factor, parity, table) in
        [(1, Parity::Even, square), (2, Parity::Even, double), (2, Parity::Odd, double)]
    {
        for (l, all, needed, saved) in table {
            let sizes: Vec<_> = classes(Order::new(factor * l * l).unwrap(), parity)
                .unwrap()
                .map(|class| class.members().len())
                .collect();
            let total: usize = sizes.iter().sum();
            assert_eq!((total, sizes.len(), total - sizes.len()), (all, needed, saved));
        }
    }
}

#[test]
fn classes_of_two_members() {
    let pairs = |e, parity| -> Vec<_> {
        let all = classes(Order::new(e).unwrap(), parity).unwrap();
        all.filter(|class| class.members().len() == 2).flat_map(|class| class.members().to_vec()).collect()
    };
    assert_eq!(pairs(9, Parity::Even), [(3, 6), (6, 3)]);
    assert_eq!(pairs(18, Parity::Odd), [(6, 3), (12, 15)]);
    assert_eq!(pairs(50, Parity::Odd), []);
}
