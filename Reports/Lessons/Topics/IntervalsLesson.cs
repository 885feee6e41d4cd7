using MathNet.Numerics.Distributions;

namespace Sojourn.Reports;

/// <summary>Why the textbook interval for a mean is wrong for the jobs of one queue, which are not independent.</summary>
internal sealed record IntervalsLesson() : Lesson(
    "intervals", "Intervals: does 95% mean 95%?",
    "A 95% confidence interval holds the true value in about 95 runs out of 100.", UsualLoad: 0.8)
{
    private const int Runs = 100;
    private const long JobsEach = 200_000;

    public override IEnumerable<Demonstration> Demonstrations(LessonRunner runner)
    {
        var model = Catalogue.Queue(runner.Load, Catalogue.Servers(1, Catalogue.Exp));
        var (ours, naive, isDoubted) = (new Estimate[Runs], new Estimate[Runs], new bool[Runs]);
        Workers.ForEach(Runs, runner.Options.Threads, index =>
        {
            var options = runner.Options with { Seed = unchecked(runner.Seed * Runs + index), Threads = 1, Jobs = JobsEach };
            var run = runner.Run("M/M/1", model, options);
            var mean = run.Read(Metric.Sojourn)!;
            var jobs = run.Result.Jobs - run.Result.WarmUpJobs;
            var errorIfIndependent = Math.Sqrt(run.Read(Metric.SojournVariance)!.Value / jobs);
            ours[index] = mean.Interval(Evidence.Confidence);
            isDoubted[index] = mean.Doubt != Doubt.None;
            naive[index] = new IndependentMean(jobs, mean.Value, errorIfIndependent, Skewness: 0)
                .Interval(Evidence.Confidence);
        });

        var exact = model.Solve()[Metric.Sojourn];
        var axis = new ChartAxis("mean sojourn time")
        {
            Includes = [.. ours.SelectMany(each => new[] { each.Low, each.High })],
        };
        var replicated = Count(
            ours, exact, axis, "Sojourn's intervals", "For Sojourn's intervals",
            $"{Runs} runs of M/M/1, each of {Digits.Count(JobsEach)} jobs, estimate the mean sojourn time. Sojourn splits "
            + "a run into independent replications, and takes its interval from how much they differ.");
        var doubted = isDoubted.Count(true);
        var caveat = doubted > 0 ? $"; Sojourn would warn that {doubted} of these runs are too short" : "";
        yield return replicated with { KeyNumbers = replicated.KeyNumbers + caveat };
        yield return Count(
            naive, exact, axis, "Naive intervals", "For naive intervals",
            "The same runs, but each interval is the mean ± 1.96 s/√n over the jobs, as if they were independent. They "
            + "are not: a job that waits long is followed by others that do.").AsCounterCase();
    }

    private static Demonstration Count(
        Estimate[] intervals, double exact, ChartAxis axis, string title, string condition, string method)
    {
        var points = intervals.Index().ToLookup(run => run.Item.Contains(exact), run => Point.Of(run.Index + 1, run.Item));
        var covered = points[true].Count();

        // A one-sided binomial test of the number of intervals that cover.
        var isRefuted = Binomial.CDF(Evidence.Confidence, Runs, covered) < Judge.FamilyError;
        var share = new Evidence(
            $"{Runs} runs", "share of intervals that hold the exact mean",
            BinomialShare.Of(covered, Runs, Evidence.Confidence),
            Exact: null, Predicted: Evidence.Confidence, isRefuted ? Verdict.Disagrees : Verdict.Agrees);
        Series[] series =
        [
            Series.Reference("exact", exact, 1, Runs),
            Series.Dots($"{covered} hold it", 0, points[true]),
            Series.Dots($"{Runs - covered} miss it", 1, points[false]),
        ];
        return new(title, condition, method, [share])
        {
            KeyNumbers = $"{covered} of {Runs} hold the exact mean of {Evidence.Show(exact)}, "
                + $"and their mean half-width is {Evidence.Show(intervals.Average(each => each.HalfWidth))}",
            Charts = [new($"{Runs} estimates, each with its interval", ChartAxis.Integers("run"), axis, series)],
        };
    }
}
