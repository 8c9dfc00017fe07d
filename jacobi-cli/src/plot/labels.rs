//! Finds a free place for each label of a picture. All lengths are in pixels.

pub type Point = (f64, f64);

const HEIGHT: f64 = 15.0;
/// The width of a digit in the widest common sans-serif font.
const CHARACTER_WIDTH: f64 = 9.0;
/// The spacing of the places that are tried.
const STEP: f64 = 4.0;

/// The rectangle of a label.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub centre: Point,
    half_width: f64,
}

impl Place {
    fn meets(&self, other: &Self) -> bool {
        (self.centre.0 - other.centre.0).abs() < self.half_width + other.half_width + STEP
            && (self.centre.1 - other.centre.1).abs() < HEIGHT
    }

    /// The point of the rectangle that is nearest to another.
    pub fn nearest(&self, (x, y): Point) -> Point {
        let (middle, level) = self.centre;
        (
            x.clamp(middle - self.half_width, middle + self.half_width),
            y.clamp(level - HEIGHT / 2.0, level + HEIGHT / 2.0),
        )
    }

    /// The least and the greatest distance from the origin within the rectangle.
    pub fn distances(&self) -> (f64, f64) {
        let (x, y) = self.nearest((0.0, 0.0));
        (x.hypot(y), (self.centre.0.abs() + self.half_width).hypot(self.centre.1.abs() + HEIGHT / 2.0))
    }
}

/// Gives each label the nearest place to its point that `is_clear` allows, that no earlier label has, and that lies
/// within `reach` of both axes. If none is left, the label overlaps others, since a point must not go without one.
pub fn place(labels: &[(Point, String)], reach: f64, is_clear: impl Fn(&Place) -> bool) -> Vec<Place> {
    let most = (reach / 2.0 / STEP) as i32;
    let mut offsets: Vec<_> = (-most..=most).flat_map(|x| (-most..=most).map(move |y| (x, y))).collect();
    offsets.sort_by_key(|&(x, y)| (x * x + y * y, -y));
    let mut taken: Vec<Place> = Vec::new();
    for ((x, y), text) in labels {
        let half_width = CHARACTER_WIDTH * text.chars().count() as f64 / 2.0;
        let at = |&(right, up): &(i32, i32)| Place {
            centre: (x + STEP * f64::from(right), y + STEP * f64::from(up)),
            half_width,
        };
        let is_inside = |place: &Place| {
            place.centre.0.abs() + half_width < reach && place.centre.1.abs() + HEIGHT < reach
        };
        let mut allowed = offsets.iter().map(at).filter(|place| is_inside(place) && is_clear(place));
        let first = allowed.clone().next().unwrap_or(at(&(0, 0)));
        // The latest labels are the likeliest to be in the way.
        let free = allowed.find(|place| !taken.iter().rev().any(|other| other.meets(place)));
        taken.push(free.unwrap_or(first));
    }
    taken
}

#[test]
fn crowded_labels_keep_apart_and_off_the_line() {
    let labels: Vec<_> = (0..60).map(|n| ((f64::from(n), 0.0), format!("{n}, 48"))).collect();
    let places = place(&labels, 300.0, |place| place.centre.1.abs() > HEIGHT);
    assert_eq!(places.len(), labels.len());
    for (at, place) in places.iter().enumerate() {
        assert!(
            place.centre.1.abs() > HEIGHT && !places[..at].iter().any(|other| other.meets(place)),
            "{at}"
        );
    }
}
