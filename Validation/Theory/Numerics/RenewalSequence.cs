namespace Sojourn.Validation;

/// <summary>Solves discrete renewal equations: each term is the sum of kernel[j] times the term j + 1 before it.</summary>
internal static class RenewalSequence
{
    private const double MostWork = 4e9;

    /// <summary>
    /// Adds to each term, in place, what the earlier ones pass on, and divides it by <paramref name="divisor"/>.
    /// </summary>
    public static double[] Unfold(double[] terms, ReadOnlySpan<double> kernel, double divisor = 1)
    {
        for (var n = 0; n < terms.Length; n++)
            PassOn(terms.AsSpan(n + 1), terms[n] /= divisor, kernel);
        return terms;
    }

    /// <summary>
    /// The distribution whose weights start as given and go on by the kernel, which sums to 1 − <paramref name="defect"/>.
    /// </summary>
    public static CountDistribution Continue(double[] head, double[] kernel, double defect)
    {
        if (!kernel.Any(weight => weight > 0))
            return new CountDistribution(0, head);
        var decay = RootFinder.Between(
            rate => defect - kernel.Select((weight, j) => weight > 0 ? weight * Elementary.Expm1(rate * (j + 1)) : 0).Sum(),
            0,
            kernel.Select((weight, j) => -Math.Log(weight) / (j + 1)).Min());

        // Rescaled by the decay, a term is an average of earlier ones. So once a kernel's length of them agree, all do.
        var terms = new double[2 * (head.Length + kernel.Length)];
        var (n, anchor) = (0, 0);
        for (; n < head.Length || n - anchor <= kernel.Length; n++)
        {
            PastLimitException.ThrowIfOver((double)n * (kernel.Length + 200), MostWork, "operations");
            if (n + kernel.Length >= terms.Length)
                Array.Resize(ref terms, 2 * terms.Length);
            terms[n] = n < head.Length ? head[n] : terms[n] > Vectors.Negligible ? terms[n] : 0;
            PassOn(terms.AsSpan(n + 1), terms[n], kernel);
            if (Math.Abs(terms[anchor] * Math.Exp(-decay * (n - anchor)) - terms[n]) > 1e-12 * terms[n] + Vectors.Negligible)
                anchor = n;
        }

        return new CountDistribution(0, terms[..n], Math.Exp(-decay), -Elementary.Expm1(-decay));
    }

    private static void PassOn(Span<double> later, double term, ReadOnlySpan<double> kernel)
    {
        // The kernel's far end would only underflow.
        var length = Math.Min(later.Length, kernel.Length);
        while (length > 0 && term * (kernel[length - 1] * 1e300) < 1e-20)
            length -= 1 + length / 64;
        Vectors.AddScaled(later, term, kernel[..length]);
    }
}
