using MathNet.Numerics.Distributions;
using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Why the textbook interval for a mean is wrong for the jobs of one queue, which are not independent.</summary>
internal sealed class IntervalsLesson : Lesson
{
    private const int Runs = 100;
    private const long JobsEach = 200_000;

    public override string Name => "intervals";

    public override string Title => "Intervals: does 95% mean 95%?";

    public override string Claim => "A 95% confidence interval holds the true value in about 95 runs out of 100.";

    public override double UsualLoad => 0.8;

    public override IEnumerable<Exhibit> Exhibits(Lab lab)
    {
        var model = Catalogue.Queue(lab.Load, Catalogue.Servers(1, Catalogue.Exp));
        var (ours, naive, exact) = (new Estimate[Runs], new Estimate[Runs], model.Solve()[Metric.Sojourn]);
        var warned = new bool[Runs];
        Workers.ForEach(Runs, lab.Options.Threads, index =>
        {
            var run = lab.Run("M/M/1", model, lab.Options with { Seed = unchecked(lab.Seed * Runs + index), Threads = 1, Jobs = JobsEach });
            ours[index] = run.Read(Metric.Sojourn)!.Interval(Evidence.Confidence);
            warned[index] = run.Read(Metric.Sojourn)!.Doubt != Doubt.None;
            var jobs = run.Result.Jobs - run.Result.WarmUpJobs;
            naive[index] = new IndependentMean(jobs, ours[index].Value, Math.Sqrt(run.Read(Metric.SojournVariance)!.Value / jobs), 0).Interval(Evidence.Confidence);
        });

        var axis = new ChartAxis("mean sojourn time") { Reaches = [ours.Min(each => each.Low), ours.Max(each => each.High)] };
        var honest = Count(
            "Sojourn's intervals", "For Sojourn's intervals",
            $"{Runs} runs of M/M/1, each of {Digits.Count(JobsEach)} jobs, estimate the mean sojourn time. Sojourn splits a run into independent "
            + "replications, and takes its interval from how much they differ.", ours, exact, axis);
        yield return warned.Count(each => each) is > 0 and var doubts
            ? honest with { Figures = $"{honest.Figures}; Sojourn would warn that {doubts} of these runs are too short for this load" }
            : honest;
        yield return Count(
            "Naive intervals", "For naive intervals",
            "The same runs, but each interval is the mean ± 1.96 s/√n over the jobs, as if they were independent. They are not: a job that waits "
            + "long is followed by others that do.", naive, exact, axis) with { IsCounterCase = true };
    }

    private static Exhibit Count(string title, string setting, string method, Estimate[] intervals, double exact, ChartAxis axis)
    {
        var covered = intervals.Count(interval => interval.Contains(exact));
        var share = BinomialShare.Of(covered, Runs, Evidence.Confidence);

        // The claim fails if so few would cover only by a rare chance.
        var outcome = Binomial.CDF(Evidence.Confidence, Runs, covered) < Judge.FamilyError ? Verdict.Disagrees : Verdict.Agrees;
        return new(title, setting, method, [new($"{Runs} runs", "share of intervals that hold the exact mean", share, null, Evidence.Confidence, outcome)])
        {
            Figures = $"{covered} of {Runs} hold the exact mean of {Evidence.Show(exact)}, and their mean half-width is {Evidence.Show(intervals.Average(each => each.HalfWidth))}",
            Charts =
            [
                new($"{Runs} estimates, each with its interval", ChartAxis.Whole("run"), axis,
                    [Series.Level("exact", exact, 1, Runs), Dots($"{covered} hold it", 0, true), Dots($"{Runs - covered} miss it", 1, false)]),
            ],
        };

        Series Dots(string name, int hue, bool covers) =>
            Series.Dots(name, hue, intervals.Index().Where(each => each.Item.Contains(exact) == covers).Select(each => Point.Of(each.Index + 1, each.Item)));
    }
}
