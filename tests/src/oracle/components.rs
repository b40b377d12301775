//! Checks on the towers of an answer.

use crate::reference::{Number, Residue, Tower};

/// The components are monic and reduced, and each point of the radical `whole` is on exactly one.
pub fn assert_partition<N: Number>(whole: &Tower<N>, components: &[Tower<N>]) {
    assert_disjoint(whole, components);
    assert_eq!(components.iter().map(Tower::degree).sum::<usize>(), whole.degree(), "points are missing");
}

/// The radical components are monic and reduced, lie within `whole`, and share no point.
pub fn assert_disjoint<N: Number>(whole: &Tower<N>, components: &[Tower<N>]) {
    for component in components {
        assert_eq!(component.height(), whole.height());
        for (i, level) in component.levels.iter().enumerate() {
            assert!(level.variable() == Some(i) && *level.lead(i) == whole.one(), "level {i} is not monic");
            assert_eq!(component.below(i).reduce(level), *level, "level {i} is not reduced");
        }
        assert!(whole.levels.iter().all(|level| component.reduce(level).is_zero()), "a component is off the tower");
    }
    let images: Vec<_> = components.iter().map(Tower::image).collect();
    for (i, image) in images.iter().enumerate() {
        assert!(images[..i].iter().all(|other| are_disjoint(image, other)), "components overlap");
    }
}

fn are_disjoint(a: &Tower<Residue>, b: &Tower<Residue>) -> bool {
    a.always(|part| match b.levels.iter().map(|level| part.reduce(level)).find(|value| !value.is_zero()) {
        Some(value) => part.inverse(&value).map(|_| true),
        None => Ok(false),
    })
}

/// Components of one form are the equiprojectable decomposition of their union: any two differ in
/// some degree, and below the highest such level they share no point.
pub fn assert_equiprojectable<N: Number, Form: PartialEq>(components: &[(Tower<N>, Form)]) {
    for (i, (a, form)) in components.iter().enumerate() {
        for (b, _) in components[..i].iter().filter(|(_, other)| other == form) {
            let level = a.degrees().iter().zip(&b.degrees()).rposition(|(x, y)| x != y).expect("alike but not merged");
            assert!(are_disjoint(&a.below(level).image(), &b.below(level).image()), "a fibre is not merged");
        }
    }
}
