using System.Text.RegularExpressions;

namespace Sojourn.Studies;

/// <summary>A limit on a metric, such as <c>wait_tail(20s) &lt; 1%</c>.</summary>
public sealed partial record Target
{
    // The relative error of a formula, with that of the units in its inputs.
    private const double Rounding = 1e-12;

    private Target(Metric metric, string relation, double limit) =>
        (Metric, Relation, Limit) = (metric, relation, Require.NonNegative(limit));

    /// <summary>The quantity that is limited.</summary>
    public Metric Metric { get; }

    /// <summary>The limit, in seconds or their power if the model has units.</summary>
    public double Limit { get; }

    /// <summary>
    /// Where the limit holds. By default it holds end to end; for a metric that only stations have, at the station
    /// that is sized, or at every station when an arrival rate is.
    /// </summary>
    public string? Station { get; init; }

    /// <summary>The class that it holds for; all classes together by default.</summary>
    public string? Class { get; init; }

    internal string Relation { get; }

    internal bool IsCeiling => Relation[0] == '<';

    /// <summary>The metric must be under the limit.</summary>
    public static Target Below(Metric metric, double limit) => new(metric, "<", limit);

    /// <summary>The metric must not be over the limit.</summary>
    public static Target AtMost(Metric metric, double limit) => new(metric, "<=", limit);

    /// <summary>The metric must be over the limit.</summary>
    public static Target Above(Metric metric, double limit) => new(metric, ">", limit);

    /// <summary>The metric must not be under the limit.</summary>
    public static Target AtLeast(Metric metric, double limit) => new(metric, ">=", limit);

    /// <summary>Reads <c>METRIC [at STATION] [for CLASS] &lt; LIMIT</c>, or the same with &lt;=, &gt; or &gt;=.</summary>
    /// <param name="text">Such as <c>wait at web for orders &lt; 20ms</c>.</param>
    /// <param name="inSeconds">The model's <see cref="Model.InSeconds"/>: whether times and rates have units.</param>
    /// <exception cref="ModelException">The text is not a target.</exception>
    public static Target Parse(string text, bool inSeconds = false)
    {
        var parts = Grammar().Match(
            text.Replace("≤", "<=", StringComparison.Ordinal).Replace("≥", ">=", StringComparison.Ordinal)).Groups;
        if (!parts[0].Success)
        {
            throw new ModelException(
                $"{Quantity.Quote(text)} is not a target. "
                + "Write a metric, < or >, and a limit, all in quotes: \"wait_tail(20s) < 1%\".");
        }

        var (metric, limit) = (Metric.Parse(parts["metric"].Value, inSeconds), parts["limit"].Value.Trim());
        var value = metric switch
        {
            { IsShare: true } => Quantity.Share(limit),
            { TimePower: 1 } => Quantity.Time(limit, inSeconds),
            { TimePower: -1 } => Quantity.Rate(limit, inSeconds),
            _ => Quantity.Number(limit),
        };
        var target = ModelException.Guard(() => new Target(metric, parts["relation"].Value, value));
        return target with { Station = Name("station"), Class = Name("class") };

        string? Name(string part) => parts[part].Success ? CallSyntax.Unescape(parts[part].Value) : null;
    }

    /// <summary>The target as text, with plain numbers.</summary>
    public override string ToString() => Invariant($"{Metric}{Place} {Relation} {Limit}");

    internal string Place => (Station is null ? "" : $" at {Station}") + (Class is null ? "" : $" for {Class}");

    internal bool IsMetBy(double value) => value == Limit ? Relation.Length == 2 : IsCeiling ? value < Limit : value > Limit;

    internal bool IsAtLimit(double? value) => value is { } known && Math.Abs(known - Limit) <= Rounding * Limit;

    // The last < or > is the relation, since a name may hold one.
    [GeneratedRegex("""
        ^\s* (?<metric> [\w-]+ (\s* \( [^()]* \))? )
        (\s+ at \s+ (?<station> "[^"]*" | .+? ))?
        (\s+ for \s+ (?<class> .+? ))?
        \s* (?<relation> [<>]=? ) (?<limit> [^<>=]+ )$
        """, RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Grammar();
}
