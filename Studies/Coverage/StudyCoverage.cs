using static Sojourn.Validation.Catalogue;

namespace Sojourn.Studies;

/// <summary>The coverage study's scenarios for comparing and sizing.</summary>
public static class StudyCoverage
{
    // Both studies would otherwise run for millions of jobs.
    private static readonly RunOptions Capped = new() { MaxJobs = 200_000 };

    private static readonly Station One = Servers(1, Exp);

    private static readonly CoverageScenario[] Scenarios =
    [
        Difference("M/M/1 and M/D/1, load 0.5", Queue(0.5, One), Queue(0.5, Servers(1, Fixed)), Metric.Wait),
        Difference(
            "M/M/1/16 and M/M/1/40, load 0.5",
            Queue(0.5, One with { Capacity = 16 }), Queue(0.5, One with { Capacity = 40 }), Metric.Sojourn),

        // Seven servers give 0.324, which is close enough to the limit to need the last look.
        LeastServers("M/M/c, p_wait < 0.335", Queue(5, One with { Servers = 8 }), Target.Below(Metric.PWait, 0.335)),
    ];

    /// <summary>Options with which <see cref="CoverageStudy"/> runs these scenarios after its own.</summary>
    public static SuiteOptions WithStudies(this SuiteOptions options) => options with { MoreCoverage = Scenarios };

    private static CoverageScenario Difference(string name, Model baseline, Model design, Metric metric)
    {
        return new("compare", name, metric, () => design.Solve()[metric] - baseline.Solve()[metric], Run);

        CoverageRun Run(long seed)
        {
            var comparison = baseline.Compare(design, CoverageScenario.Asking(metric, Capped) with { Seed = seed });
            var (difference, runs) = (comparison[metric], comparison.Runs);
            var converged = runs.All(run => run.Converged) && difference.Low is not null;
            return new(
                difference.Low, difference.High, converged, runs[0].Jobs, runs.Any(run => run.Verdict == Verdict.Disagrees));
        }
    }

    /// <summary>The interval is the answer alone, so a run covers if it finds the least number exactly.</summary>
    private static CoverageScenario LeastServers(string name, Model model, Target target)
    {
        // No formula knows that this order is first come, first served, so the search has to simulate.
        var hidden = model.With(model.Stations[0] with { Discipline = Discipline.ByRank("in order", _ => 0) });
        return new("size", name, target.Metric, Least, Run);

        double Least() => Enumerable.Range((int)model.RoughArrivalRate + 1, 100).First(servers =>
            target.IsMetBy(model.With(model.Stations[0] with { Servers = servers }).Solve()[target.Metric]));

        CoverageRun Run(long seed)
        {
            var sizing = hidden.Size(
                Knob.Servers(), [target], CoverageScenario.Asking(target.Metric, Capped) with { Seed = seed });
            var result = sizing.Answer.Result!;
            return new(sizing.Value, sizing.Value, sizing.Converged, result.Jobs, result.Verdict == Verdict.Disagrees);
        }
    }
}
