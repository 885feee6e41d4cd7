namespace Sojourn.Models;

/// <summary>What one time of length x adds to a metric's total.</summary>
internal enum Effect
{
    /// <summary>x itself, as to a time average or to the job's own sojourn.</summary>
    Own,

    /// <summary>x², as to the variance of the sojourn.</summary>
    OwnSquare,

    /// <summary>The waits of the jobs that queue behind it: x² in proportion, until the queue is full.</summary>
    Queue,

    /// <summary>The squares of those waits.</summary>
    QueueSquare,
}

/// <summary>
/// How well some inputs' draws stand for their distributions. A sample of n has typically not seen the top 1/n of a
/// distribution. If that part would add more to a total than the rest makes it vary, the total is too low and its
/// interval too narrow.
/// </summary>
/// <param name="Unseen">What that part adds to the total on average.</param>
/// <param name="Variance">The variance of the rest.</param>
/// <param name="Total">The mean of the whole.</param>
/// <param name="Culprit">The input that has the most of the unseen part.</param>
internal sealed record TailSample(double Unseen, double Variance, double Total, RandomInput? Culprit)
{
    /// <summary>The unseen part in standard errors, beside other inputs with that variance.</summary>
    public double Bias(double otherVariance = 0) => Unseen > 0 ? Unseen / Math.Sqrt(Variance + otherVariance) : 0;

    /// <param name="inputs">The inputs of one station.</param>
    /// <param name="effect">What a time adds.</param>
    /// <param name="rate">The jobs that come to the station per unit time.</param>
    /// <param name="longer">For a look ahead: how many times longer the run is.</param>
    public static TailSample Of(IReadOnlyList<RandomInput> inputs, Effect effect, double rate, double longer = 1)
    {
        var unseen = inputs.Select(input => longer > 1 ? 0 : input.Missing * input.Mean(x => Adds(input, x))).ToArray();
        var draws = inputs.Index()
            .SelectMany(each => each.Item.Values.Select(value =>
                (each.Index, Adds: Adds(each.Item, value.Value), Count: longer * each.Item.Draws * value.Probability)))
            .OrderByDescending(draw => draw.Adds);
        var (top, variance, total) = (1.0, 0.0, 0.0);
        foreach (var (input, adds, count) in draws)
        {
            var inTop = Math.Min(top, count);
            top -= inTop;
            unseen[input] += inTop * adds;
            variance += (count - inTop) * adds * adds;
            total += count * adds;
        }

        return new(unseen.Sum(), variance, total, inputs.Count > 0 ? inputs[Array.IndexOf(unseen, unseen.Max())] : null);

        double Adds(RandomInput input, double x) => effect switch
        {
            Effect.Own => input.Weight * x,
            Effect.OwnSquare => input.Kind == InputKind.Gap ? 0 : x * x,
            Effect.Queue => x * rate * Math.Min(x, input.HoldsUpFor) / 2,
            _ => x * x * rate * Math.Min(x, input.HoldsUpFor) / 3,
        };
    }

    /// <summary>The time for which work far longer than any that is often drawn holds up a queue, in all.</summary>
    public static TailSample OfOutliers(IReadOnlyList<RandomInput> inputs, double longer = 1)
    {
        var draws = inputs.Where(input => input.Kind is InputKind.Work or InputKind.Batch)
            .SelectMany(input => input.Values.Select(each => (input, each.Value, Count: longer * input.Draws * each.Probability)))
            .OrderByDescending(draw => draw.Value).ToList();
        var seen = 0.0;
        var usual = draws.Sum(draw => draw.Count) < 1000 ? double.PositiveInfinity : draws.First(draw => (seen += draw.Count) >= 10).Value;
        var outliers = draws.Where(draw => draw.Value > 4 * usual && draw.input.HoldsUpFor > 0).ToList();
        var time = outliers.Sum(draw => draw.Count * draw.Value);
        return new(time, 0, time, time > 0 ? outliers.MaxBy(draw => draw.Count * draw.Value).input : null);
    }

    /// <summary>The moment that an input must have for the total to have a finite variance.</summary>
    public static int MomentNeeded(RandomInput input, Effect effect) =>
        (effect is Effect.OwnSquare or Effect.QueueSquare && input.Kind != InputKind.Gap ? 4 : 2)
        + (effect is Effect.Queue or Effect.QueueSquare && double.IsInfinity(input.HoldsUpFor) ? 2 : 0);
}
