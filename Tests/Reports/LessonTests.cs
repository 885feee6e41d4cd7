namespace Sojourn.Reports.Tests;

/// <summary>
/// Each lesson at its usual load, against textbook values that are worked out here and not by the library.
/// </summary>
public class LessonTests
{
    [Fact]
    public void Poisson_arrivals_see_time_averages_and_others_do_not()
    {
        var parts = Teach("pasta", "holds", "fails", "fails");

        Near(0.3, parts[0], "P(finds 0)");
        Near(0.7 / 0.3, parts[0], "mean wait");
        Near(0.7 * Math.Exp(-0.3 * 2), parts[0], "P(wait > 2)");

        // An arrival at G/M/1 finds it empty with probability 1 − σ, where σ = exp(−(1 − σ) / 0.7) for constant gaps.
        Near(1 - 0.466996, parts[1], "P(finds 0)");
        Assert.True(Row(parts[2], "P(finds 0)").Estimate.Value.High < 0.2);
        Assert.All(parts, part => Assert.Equal(0.3, Row(part, "P(finds 0)").Predicted.Value, 0.01));
    }

    [Fact]
    public void Symmetric_queues_are_insensitive_and_others_follow_Pollaczek_and_Khinchine()
    {
        var parts = Teach("insensitivity", "holds", "holds", "holds", "fails", "fails");

        double[] weights = [1, 2.8, 2.8 * 2.8 / 2, Math.Pow(2.8, 3) / 6, Math.Pow(2.8, 4) / 24];
        foreach (var (service, scv) in new[] { ("constant", 0), ("exponential", 1), ("bursty", 4), ("heavy-tailed", 2.25) })
        {
            Assert.All(parts[..2], part => Near(0.3 * 0.7, part, "share of time with 1 present", service));
            Near(weights[2] / weights.Sum(), parts[2], "share of time with 2 present", service);
            Assert.All(
                parts[3..], part => Near(0.7 + 0.49 * (1 + scv) / 0.6, part, "mean number present", service));
        }
    }

    [Fact]
    public void Blind_orders_share_a_mean_but_not_a_tail_and_SRPT_does_better()
    {
        var parts = Teach("disciplines", "holds", "fails", "fails");

        Assert.All(["FCFS", "LIFO", "random order", "PS"], order => Near(5, parts[0], "mean sojourn time", order));
        var tails = parts[1].Evidence.Take(4).ToDictionary(row => row.Case, row => row.Estimate.Value);
        Assert.True(
            tails["FCFS"].High < tails["PS"].Low && tails["FCFS"].High < tails["random order"].Low
                && tails["PS"].High < tails["LIFO"].Low);
        Assert.True(Row(parts[2], "mean sojourn time", "SRPT").Estimate.Value.High < 2.6);

        // On the sample path, SRPT never has more jobs present, and is idle just when FCFS is.
        var (fcfs, srpt) = (parts[0].Charts[0].Series[0].Points, parts[0].Charts[0].Series[1].Points);
        foreach (var time in Spacing.Linear(0, fcfs[^1].X, 200))
        {
            var (many, few) = (fcfs.Last(point => point.X <= time).Y, srpt.Last(point => point.X <= time).Y);
            Assert.InRange(few, Math.Min(1, many), many);
        }
    }

    [Fact]
    public void Own_queues_double_the_sojourn_and_one_queue_falls_from_double_to_equal()
    {
        var parts = Teach("pooling", "holds", "fails");

        foreach (var load in new[] { 0.02, 0.5, 0.9 })
        {
            Near(2, parts[0], "mean sojourn time", $"load {Digits.Of(load)}");
            Near(2 / (1 + load), parts[1], "mean sojourn time", $"load {Digits.Of(load)}");
        }
    }

    [Fact]
    public void Departures_are_Poisson_and_a_loop_is_not_yet_has_product_form()
    {
        var parts = Teach("burke", "holds", "fails", "holds");

        Near(Math.Exp(-4), parts[0], "P(gap > 4)");
        Near(Math.Pow(1 - Math.Exp(-1), 2), parts[0], "P(two in a row < 1)");
        Assert.True(Row(parts[1], "P(gap > 4)").Estimate.Value.Low > 1.5 * Math.Exp(-4));
        Near(0.3 * (1 - 0.7 * 0.75 * 0.25), parts[2], "P(both empty)");
    }

    [Fact]
    public void A_queue_follows_the_Bessel_solution_to_steady_state_and_a_cold_start_is_biased()
    {
        var parts = Teach("transient", "holds", "fails", "fails", "holds");

        Near(0.3, parts[0], "P(0 present)");
        var early = ForwardEquations(arrivalRate: 0.7, time: 4);
        foreach (var n in new[] { 0, 1 })
        {
            Near(early[n], parts[1], $"P({n} present)", "time 4");
            Assert.Equal(early[n], Row(parts[1], $"P({n} present)").Exact.Value, 1e-3);
        }

        Assert.True(Row(parts[2], "mean number present").Estimate.Value.High < 0.7 * 0.7 / 0.3);
        Near(0.7 / 0.3, parts[3], "mean number present");
    }

    [Fact]
    public void Our_intervals_cover_and_naive_ones_do_not()
    {
        var parts = Teach("intervals", "holds", "fails");

        Assert.InRange(parts[0].Evidence[0].Estimate.Value.Value, 0.87, 1);
        Assert.InRange(parts[1].Evidence[0].Estimate.Value.Value, 0, 0.35);
        Assert.All(parts, part => Assert.Equal(100, part.Charts[0].Series.Skip(1).Sum(dots => dots.Points.Count)));
    }

    /// <summary>Runs a lesson, and checks its outcomes, its page and the width of its terminal output.</summary>
    private static Demonstration[] Teach(string name, params string[] outcomes)
    {
        var lesson = Lessons.Run(name);
        var parts = lesson.Demonstrations;
        Assert.Equal(outcomes, parts.Select(part => Evidence.Word(part.Outcome)));
        Assert.Equal(outcomes.Select(outcome => outcome == "fails"), parts.Select(part => part.IsCounterCase));
        Assert.Empty(lesson.Warnings);
        Assert.DoesNotContain("sojourn run", lesson.ToHtml());
        Assert.All(lesson.ToText().Split('\n'), line => Assert.True(line.Length <= 80, line));
        Assert.Equal(parts.Sum(part => part.Charts.Count), lesson.ToHtml().AsSpan().Count("<figure>"));
        return [.. parts];
    }

    /// <summary>p_n(t) of M/M/1 from empty, by Euler's method.</summary>
    private static double[] ForwardEquations(double arrivalRate, double time)
    {
        const double Step = 0.001;
        double[] p = [1, .. new double[30]];
        for (var steps = 0; steps < time / Step; steps++)
        {
            var flows = p.Zip(p.Skip(1), (here, above) => Step * (arrivalRate * here - above)).ToList();
            foreach (var (n, flow) in flows.Index())
                (p[n], p[n + 1]) = (p[n] - flow, p[n + 1] + flow);
        }

        return p;
    }

    private static Evidence Row(Demonstration part, string quantity, string name = null) =>
        part.Evidence.Single(
            row => row.Quantity.StartsWith(quantity, StringComparison.Ordinal) && (name ?? row.Case) == row.Case);

    /// <summary>Two half-widths of a 95% interval are about four standard errors.</summary>
    private static void Near(double expected, Demonstration part, string quantity, string name = null)
    {
        var estimate = Row(part, quantity, name).Estimate.Value;
        Assert.InRange(estimate.HalfWidth, 0, 0.05 * expected);
        Assert.Equal(expected, estimate.Value, 2 * estimate.HalfWidth);
    }
}
