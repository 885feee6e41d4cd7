using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

/// <summary>Short ways to write the models that the tests of the formulas use.</summary>
internal static class Queues
{
    public static Station Server { get; } = new("queue", Distribution.Exponential(1));

    public static JobClass Poisson(double rate, string name = "jobs") => new(name) { ArrivalRate = rate };

    public static JobClass Gaps(Distribution gap) => new("jobs") { Interarrival = gap };

    public static Solution Solve(Station station, params JobClass[] classes) => new Model([station], classes).Solve();

    /// <summary>A model from the insides of its two maps.</summary>
    public static Model Parse(string stations, string classes) =>
        Model.Parse($"stations: {{{stations}}}\nclasses: {{{classes}}}");

    /// <summary>Runs a check on parameters drawn from one fixed stream, so a failure repeats.</summary>
    public static void ForRandom(int cases, Action<Random> check)
    {
        var random = new Random(1);
        for (var i = 0; i < cases; i++)
            check(random);
    }

    public static double Between(this Random random, double low, double high) => low + (high - low) * random.NextDouble();

    public static void AssertSame(Solution expected, Solution actual, string metrics, double relative = 1e-9)
    {
        foreach (var metric in metrics.Split(' ').Select(Metric.Parse))
            Near.Equal(expected[metric], actual[metric], relative, $"{metric} by {actual.Find(metric).Formula}");
    }
}
