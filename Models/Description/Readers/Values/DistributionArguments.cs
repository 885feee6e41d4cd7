namespace Sojourn.Models;

/// <summary>Reads a distribution's arguments, and sees that their units agree.</summary>
internal sealed class DistributionArguments(CallSyntax call)
{
    /// <summary>What the distribution's values measure; null while only zeros have been read.</summary>
    public Dimension? Dimension { get; private set; }

    public string this[string key] => call[key];

    public double Number(string key) => Quantity.Number(call[key]);

    public double Size(string key) => SizeOf(call[key]);

    public double Rate(string key) => RateOf(call[key]);

    public double[] Shares(string key) => [.. CallSyntax.Items(call[key]).Select(Quantity.Share)];

    /// <summary>The logarithm of a size, which can have no unit.</summary>
    public double LogSize(string key)
    {
        Dimension = Models.Dimension.None;
        return Number(key);
    }

    public double SizeOf(string text)
    {
        var size = Quantity.Parse(text);
        if (size.Dimension is Models.Dimension.Rate or Models.Dimension.DataRate)
            throw new ModelException($"{Quantity.Quote(text)} is a rate. Use a time such as 20ms, or work such as 400B.");
        Note(size, size.Dimension);
        return size.Value;
    }

    public double RateOf(string text)
    {
        var rate = Quantity.Parse(text);
        if (rate.Dimension is not (Models.Dimension.Rate or Models.Dimension.None))
            throw new ModelException($"{Quantity.Quote(text)} is not a rate. Write one as 125/s or 30/h.");
        Note(rate, rate.Dimension is Models.Dimension.Rate ? Models.Dimension.Time : Models.Dimension.None);
        return rate.Value;
    }

    private void Note(Quantity quantity, Dimension dimension)
    {
        if (!quantity.IsBareZero && (Dimension ??= dimension) != dimension)
        {
            throw new ModelException(
                $"The arguments of {call.Name} differ in their units. Give them all one kind of unit, or none.");
        }
    }
}
