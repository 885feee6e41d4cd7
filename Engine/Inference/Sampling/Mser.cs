namespace Sojourn.Engine;

/// <summary>White's marginal standard error rule (MSER) for the end of the warm-up, on several series at once.</summary>
internal static class Mser
{
    /// <summary>
    /// The later of the cuts for the series together and for their total. In a large network each station's rise is
    /// lost in its noise, and only the total shows it.
    /// </summary>
    /// <param name="batches">For each batch in order, the mean of each series.</param>
    public static int Truncation(IReadOnlyList<double[]> batches) =>
        Math.Max(JointTruncation(batches), JointTruncation([.. batches.Select(batch => new[] { batch.Sum() })]));

    /// <summary>
    /// The number of leading batches whose removal leaves the least standard error, summed over the series, each in
    /// units of its own late variance. The last quarter always stays, since a few values can agree by chance.
    /// </summary>
    private static int JointTruncation(IReadOnlyList<double[]> batches)
    {
        var scores = new double[batches.Count * 3 / 4 + 1];
        for (var series = 0; series < batches[0].Length; series++)
        {
            double[] means = [.. batches.Select(batch => batch[series])];
            var unit = Spread(means.AsSpan(means.Length / 2));

            // A series that varies by under about 0.1% is steady enough, whatever its shape.
            var floor = 1e-6 * means.Sum(mean => mean * mean) / means.Length;
            for (var cut = 0; cut < scores.Length && floor > 0; cut++)
                scores[cut] += (Spread(means.AsSpan(cut)) + floor) / (unit + floor) / (means.Length - cut);
        }

        return Array.IndexOf(scores, scores.Min());
    }

    private static double Spread(ReadOnlySpan<double> values)
    {
        var moments = default(Moments);
        foreach (var value in values)
            moments.Add(value);
        return moments.SumOfSquares / values.Length;
    }
}
