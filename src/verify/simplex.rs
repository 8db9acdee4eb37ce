//! Solves homogeneous linear inequalities in whole numbers.
//!
//! "No portfolio exists" is a verdict, and limits that only just fit (80% and 20%) must be told from limits that only
//! just do not. A floating-point solver can promise neither, and these systems are small, so this one is exact.

/// What a weighted sum of the unknowns must come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Zero,
    NotNegative,
    Positive,
}

impl Sign {
    pub fn admits(self, sum: i128) -> bool {
        match self {
            Sign::Zero => sum == 0,
            Sign::NotNegative => sum >= 0,
            Sign::Positive => sum > 0,
        }
    }
}

/// The numbers outgrew 128 bits, or the search its budget. Nothing follows about the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TooHard;

const MOST_PIVOTS: usize = 2_000;

/// `divisor × basic = constant + Σ weights × free`, with the constant stored last among the weights.
struct Equation {
    basic: usize,
    divisor: i128,
    weights: Vec<i128>,
}

/// Whole numbers, none negative, that give every row its sign; `None` proves that there are none.
/// Earlier unknowns are preferred, and most stay zero.
pub(super) fn solve(unknowns: usize, rows: &[(Vec<i128>, Sign)]) -> Result<Option<Vec<i128>>, TooHard> {
    let mut equations = slack_form(unknowns, rows);
    let mut free: Vec<usize> = (0..unknowns).collect();
    // The dual simplex method. Taking the least index each time (Bland's rule) keeps it from cycling.
    for _ in 0..MOST_PIVOTS {
        let unmet = (0..equations.len()).filter(|&row| equations[row].weights[unknowns] < 0);
        let Some(row) = unmet.min_by_key(|&row| equations[row].basic) else {
            return whole_numbers(unknowns, &equations).map(Some).ok_or(TooHard);
        };
        let helpful = (0..unknowns).filter(|&column| equations[row].weights[column] > 0);
        let Some(column) = helpful.min_by_key(|&column| free[column]) else { return Ok(None) };
        std::mem::swap(&mut equations[row].basic, &mut free[column]);
        pivot(&mut equations, row, column).ok_or(TooHard)?;
    }
    Err(TooHard)
}

fn slack_form(unknowns: usize, rows: &[(Vec<i128>, Sign)]) -> Vec<Equation> {
    let mut equations = Vec::new();
    for (weights, sign) in rows {
        let common = weights.iter().fold(0, |common, weight| gcd(common, *weight)).max(1);
        // Any multiple of a solution is a solution, so "above zero" may as well be "at least one".
        let constant = -i128::from(*sign == Sign::Positive);
        for direction in if *sign == Sign::Zero { &[1, -1][..] } else { &[1] } {
            let weights = weights.iter().map(|weight| weight / common * direction).chain([constant]).collect();
            equations.push(Equation { basic: unknowns + equations.len(), divisor: 1, weights });
        }
    }
    equations
}

fn pivot(equations: &mut [Equation], row: usize, column: usize) -> Option<()> {
    let solved = &mut equations[row];
    let divisor = solved.weights[column];
    solved.weights.iter_mut().for_each(|weight| *weight = -*weight);
    solved.weights[column] = std::mem::replace(&mut solved.divisor, divisor);
    let solved = solved.weights.clone();
    for (_, equation) in equations.iter_mut().enumerate().filter(|(other, _)| *other != row) {
        let factor = std::mem::take(&mut equation.weights[column]);
        if factor == 0 {
            continue;
        }
        equation.divisor = equation.divisor.checked_mul(divisor)?;
        let mut common = equation.divisor;
        for (weight, substituted) in equation.weights.iter_mut().zip(&solved) {
            let sum = weight.checked_mul(divisor)?.checked_add(factor.checked_mul(*substituted)?)?;
            *weight = Some(sum).filter(|sum| *sum != i128::MIN)?;
            common = gcd(common, sum);
        }
        if common > 1 {
            equation.divisor /= common;
            equation.weights.iter_mut().for_each(|weight| *weight /= common);
        }
    }
    Some(())
}

fn whole_numbers(unknowns: usize, equations: &[Equation]) -> Option<Vec<i128>> {
    let fractions = equations.iter().filter(|equation| equation.basic < unknowns).map(|equation| {
        let common = gcd(equation.weights[unknowns], equation.divisor);
        (equation.basic, equation.weights[unknowns] / common, equation.divisor / common)
    });
    let multiple =
        fractions.clone().try_fold(1, |multiple, (.., below)| (multiple / gcd(multiple, below)).checked_mul(below))?;
    let mut values = vec![0; unknowns];
    for (unknown, above, below) in fractions {
        values[unknown] = above.checked_mul(multiple / below)?;
    }
    Some(values)
}

fn gcd(a: i128, b: i128) -> i128 {
    let (mut a, mut b) = (a.abs(), b.abs());
    while b != 0 && a != 1 {
        (a, b) = (b, a % b);
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds((weights, sign): &(Vec<i128>, Sign), values: &[i128]) -> bool {
        sign.admits(weights.iter().zip(values).map(|(weight, value)| weight * value).sum())
    }

    #[test]
    fn limits_that_just_fit_are_told_from_those_that_just_do_not() {
        // The unknowns are stocks and bonds: stocks at 80% or more, and bonds at 20% or more, or above 20%.
        let rows = |bonds| [(vec![1, 1], Sign::Positive), (vec![20, -80], Sign::NotNegative), (vec![-20, 80], bonds)];
        assert_eq!(solve(2, &rows(Sign::NotNegative)), Ok(Some(vec![4, 1])));
        assert_eq!(solve(2, &rows(Sign::Positive)), Ok(None));
    }

    #[test]
    fn numbers_too_large_prove_nothing() {
        let big = i128::MAX / 3;
        let rows = [(vec![big, -7], Sign::Positive), (vec![-5, big - 1], Sign::Positive)];
        assert_eq!(solve(2, &rows), Err(TooHard));
    }

    #[test]
    fn it_agrees_with_a_search_of_small_numbers() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut solved = 0;
        for _ in 0..400 {
            let signs = [Sign::Positive, Sign::NotNegative, Sign::NotNegative, Sign::Zero];
            let rows = signs.map(|sign| ((0..3).map(|_| random.i128(-3..=3)).collect(), sign));
            let fits = |values: &[i128]| rows.iter().all(|row| holds(row, values));
            match solve(3, &rows).unwrap() {
                Some(values) => {
                    assert!(fits(&values) && values.iter().all(|value| *value >= 0), "{rows:?}");
                    solved += 1;
                }
                None => assert!(!(0..1000).any(|n| fits(&[n % 10, n / 10 % 10, n / 100])), "{rows:?}"),
            }
        }
        assert!((40..360).contains(&solved));
    }
}
