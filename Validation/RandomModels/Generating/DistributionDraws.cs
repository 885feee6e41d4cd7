namespace Sojourn.Validation;

/// <summary>Random distributions of about a given mean, in every family and spelling.</summary>
internal static class DistributionDraws
{
    private static readonly Form[] Exponential = [(_, m) => $"exp(mean={T(m)})", (_, m) => $"exp(rate={R(1 / m)})"];

    private static readonly Form[] Smooth =
    [
        (dice, m) => $"erlang(k={dice.Pick(1, 2, 3, 20)}, mean={T(m)})",
        (dice, m) => $"gamma(mean={T(m)}, cv={dice.Pick(0.3, 0.7, 1, 2)})",
        (_, m) => $"gamma(mean={T(m)}, sd={T(m / 2)})",
        (dice, m) => $"hyperexp(mean={T(m)}, cv={dice.Pick(1.2, 2, 3)})",
        (_, m) => $"hyperexp(probs=[0.8, 0.2], rates=[{R(2 / m)}, {R(1 / (3 * m))}])",
        (_, m) => $"phase(start=[1, 0], rates=[[{R(-2 / m)}, {R(1 / m)}], [0, {R(-1 / m)}]])",
        (_, m) => $"phase(start=[0.5, 0.5], rates=[[{R(-3 / m)}, {R(2 / m)}], [{R(1 / m)}, {R(-2 / m)}]])",
        (dice, m) => $"uniform(min={T(m * dice.Pick(0, 0.5))}, max={T(1.75 * m)})",
        (dice, m) => $"triangular(min=0, mode={T(m * dice.Pick(0, 1, 2))}, max={T(2 * m)})",
        (dice, m) => $"lognormal(mean={T(m)}, cv={dice.Pick(0.3, 1)})",
        (_, m) => $"lognormal(mean={T(m)}, sd={T(m / 2)})",
        (_, m) => $"lognormal(mu={new LogDuration(Math.Round(Math.Log(m) - 0.125, 2))}, sigma=0.5)",
        (dice, m) => $"weibull(shape={dice.Pick(0.7, 1, 3)}, mean={T(m)})",
        (_, m) => $"weibull(shape=2, scale={T(m)})",
        (_, m) => $"pareto(shape=8, mean={T(m)})",
        (_, m) => $"pareto(shape=1.5, mean={T(m)}, max={T(10 * m)})",
        (dice, m) => $"normal(mean={T(m)}, sd={T(m * dice.Pick(0.1, 0.5))})",
    ];

    // Heavy tails, rare long phases, and parameters near the ends of their ranges.
    private static readonly Form[] Hostile =
    [
        (dice, m) => $"pareto(shape={dice.Pick(1.5, 2, 2.5, 3.5)}, mean={T(m)})",
        (dice, m) => $"pareto(shape={dice.Pick(1.1, 2, 2.5)}, min={T(m / 6)}, max={T(m * dice.Pick(1e2, 1e4))})",
        (dice, m) => $"lognormal(mean={T(m)}, cv={dice.Pick(1e-4, 3, 10)})",
        (dice, m) => $"weibull(shape={dice.Pick(0.25, 0.4, 50)}, mean={T(m)})",
        (dice, m) => $"gamma(mean={T(m)}, cv={dice.Pick(1e-4, 0.02, 5, 10)})",
        (dice, m) => $"hyperexp(mean={T(m)}, cv={dice.Pick(10, 100)})",
        (dice, m) => $"hyperexp(probs=[0.9999, 0.0001], rates=[{R(1.1 / m)}, {R(dice.Pick(1e-2, 1e-3) / m)}])",
        (_, m) => $"phase(start=[1, 0], rates=[[{R(-2 / m)}, {R(2e-4 / m)}], [0, {R(-2e-4 / m)}]])",
    ];

    // Their times are whole multiples of the mean or of half of it, and are not rounded.
    private static readonly Form[] Discrete =
    [
        (_, m) => $"const({new Duration(m)})",
        (_, m) => $"const({new Duration(m)})",
        (_, m) => $"const({new Duration(m)})",
        (dice, m) => $"empirical(values=[{dice.Pick<double[]>([0.5, 1.5], [0, 1, 2], [0.5, 0.5, 0.5, 0.5, 3])
            .Select(factor => new Duration(factor * m))}])",
    ];

    private delegate FormattableString Form(Dice dice, double mean);

    /// <summary>On a lattice it is mostly discrete. Elsewhere it is exponential, but for the given chance.</summary>
    public static FormattableString Usual(Draft draft, double mean, double generality) =>
        draft.IsLattice || draft.Dice.Chance(generality)
            ? Any(draft, mean)
            : draft.Dice.Pick(Exponential)(draft.Dice, mean);

    public static FormattableString Any(Draft draft, double mean)
    {
        var dice = draft.Dice;
        if (!dice.Chance(draft.IsLattice ? 0.85 : 0.2))
            return dice.Pick(draft.IsLattice ? Exponential : dice.Chance(0.2) ? Hostile : Smooth)(dice, mean);
        draft.HasAtoms = true;
        return dice.Pick(Discrete)(dice, draft.IsLattice ? OnLattice(mean) : Dice.Round(mean));
    }

    /// <summary>Work whose mean is 0 or infinite.</summary>
    public static FormattableString Degenerate(Draft draft, double scale)
    {
        draft.HasAtoms = true;
        return draft.Dice.Chance(0.75) ? $"const(0)" : (FormattableString)$"pareto(shape=0.9, min={T(scale / 10)})";
    }

    /// <summary>A whole number, or under 1 a power of two.</summary>
    private static double OnLattice(double time) =>
        time >= 1 ? Math.Floor(time + 1e-9) : Math.ScaleB(1, Math.ILogB(time));

    private static Duration T(double time) => new(Dice.Round(time));

    private static PerTime R(double rate) => new(Dice.Round(rate));
}
