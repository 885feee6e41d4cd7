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

    /// <summary>x, if it holds up a queue and is far longer than any time that is often drawn. Else nothing.</summary>
    Outlier,
}

/// <summary>
/// How well some inputs' draws stand for their distributions. A sample of n has typically not seen the top 1/n of a
/// distribution. If that part would add more to a total than the rest makes it vary, the total is too low and its
/// interval too narrow.
/// </summary>
/// <param name="Draws">The size of the sample.</param>
/// <param name="Unseen">What that part adds to the total on average.</param>
/// <param name="Variance">The variance of the rest.</param>
/// <param name="Total">The mean of the whole.</param>
/// <param name="Culprit">The input that has the most of the unseen part.</param>
internal sealed record TailSample(double Draws, double Unseen, double Variance, double Total, RandomInput? Culprit)
{
    /// <summary>The unseen part in standard errors, beside other inputs with that variance.</summary>
    public double Bias(double otherVariance = 0) => Unseen > 0 ? Unseen / Math.Sqrt(Variance + otherVariance) : 0;

    /// <param name="inputs">The inputs of one station.</param>
    /// <param name="effect">What a time adds.</param>
    /// <param name="rate">The jobs that come to the station per unit time.</param>
    /// <param name="options">No time lasts past their horizon, and at an instant only those in progress are seen.</param>
    /// <param name="longer">For a look ahead: how many times longer the run is.</param>
    public static TailSample Of(
        IReadOnlyList<RandomInput> inputs, Effect effect, double rate, RunOptions options, double longer = 1)
    {
        var (horizon, instant) = (options.Horizon ?? double.PositiveInfinity, options.AtTime);
        if (effect == Effect.Outlier)
            return OfOutliers(inputs, longer, most: horizon);
        var unseen = new double[inputs.Count];
        var draws =
            from each in inputs.Index()
            from value in each.Item.Values
            let lasts = Math.Min(value.Value, horizon)
            let count = longer * each.Item.Draws * value.Probability * (lasts / instant ?? 1)
            let adds = Adds(each.Item, value.Value, lasts) / (instant is null ? 1 : lasts)
            orderby adds descending
            select (each.Index, adds, count);
        var (size, variance, total) = (0.0, 0.0, 0.0);
        foreach (var (input, adds, count) in draws)
        {
            var inTop = Math.Clamp(1 - size, 0, count);
            unseen[input] += inTop * adds;
            variance += (count - inTop) * adds * adds;
            (size, total) = (size + count, total + count * adds);
        }

        var culprit = inputs.Count > 0 ? inputs[Array.IndexOf(unseen, unseen.Max())] : null;
        return new(size, unseen.Sum(), variance, total, culprit);

        // A batch's jobs are all there at once, while those behind one long job come as it lasts.
        double Adds(RandomInput input, double x, double lasts)
        {
            var fills = input.Kind == InputKind.Batch ? x : lasts;
            return effect switch
            {
                Effect.Own => input.Weight * fills,
                Effect.OwnSquare => input.Kind == InputKind.Gap ? 0 : x * lasts,
                Effect.Queue => lasts * rate * Math.Min(fills, input.HoldsUpFor) / 2,
                _ => lasts * lasts * rate * Math.Min(fills, input.HoldsUpFor) / 3,
            };
        }
    }

    /// <summary>All that outliers add is unseen. Only those over the least count, and none for more than the most.</summary>
    public static TailSample OfOutliers(
        IReadOnlyList<RandomInput> inputs, double longer = 1, double least = 0, double most = double.PositiveInfinity)
    {
        var draws = (
            from input in inputs
            where input.Kind is not (InputKind.Idling or InputKind.Gap)
            from each in input.Values
            orderby each.Value descending
            select (Input: input, each.Value, Count: longer * input.Draws * each.Probability)).ToList();
        var (size, seen) = (draws.Sum(draw => draw.Count), 0.0);
        var often = size >= 1000 ? draws.First(draw => (seen += draw.Count) >= 10).Value : double.PositiveInfinity;
        var outliers = draws.FindAll(draw => draw.Value > Math.Max(least, 4 * often) && draw.Input.HoldsUpFor > 0);
        var time = outliers.Sum(draw => draw.Count * Math.Min(draw.Value, most));
        return new(size, time, 0, time, time > 0 ? outliers.MaxBy(draw => draw.Count * draw.Value).Input : null);
    }

    /// <summary>The moment that an input must have for the total to have a finite variance.</summary>
    public static int MomentNeeded(RandomInput input, Effect effect) =>
        (effect is Effect.OwnSquare or Effect.QueueSquare && input.Kind != InputKind.Gap ? 4 : 2)
        + (effect is Effect.Queue or Effect.QueueSquare && double.IsInfinity(input.HoldsUpFor) ? 2 : 0);
}
