using static Sojourn.Models.Quantity;

namespace Sojourn.Models;

/// <summary>Keeps the rule that a model's times and rates all have units, or none has.</summary>
/// <param name="inSeconds">Null if the first value read is to decide.</param>
internal sealed class Units(bool? inSeconds = null)
{
    private string _firstValue = "the model";

    public bool InSeconds => inSeconds ?? false;

    public double Time(string text) => Read(text, Dimension.Time, "time", "20s or 5min");

    public double Rate(string text) => Read(text, Dimension.Rate, "rate", "125/s or 30/h");

    /// <summary>Checks the dimension of a distribution of times against the units seen so far.</summary>
    public void NoteTime(Dimension? dimension, string text)
    {
        if (dimension is Dimension.Data)
            throw new ModelException($"{Quote(text)} is an amount of data. Use a time here.");
        if (dimension is not null)
            Note(dimension is Dimension.Time, text);
    }

    /// <summary>Checks that the work divided by the speed is a time, and agrees with the units seen so far.</summary>
    public void NoteWork(Dimension? work, Dimension speed, string text)
    {
        var remedy = (work, speed) switch
        {
            (Dimension.Data, not Dimension.DataRate) => "is an amount of data. Give the station a speed such as 64kbit/s",
            (Dimension.Time, not Dimension.None) =>
                "is a time already. Give the station's speed as a plain factor, such as 2",
            (Dimension.None, Dimension.DataRate) => "has no unit, but the speed is a data rate. Give it one, such as 400B",
            _ => null,
        };
        if (remedy is not null)
            throw new ModelException($"{Quote(text)} {remedy}.");
        if (work is not null)
            Note(work is not Dimension.None || speed is not Dimension.None, text);
    }

    private double Read(string text, Dimension wanted, string kind, string examples)
    {
        var quantity = Parse(text);
        if (quantity.Dimension != wanted && quantity.Dimension != Dimension.None)
            throw new ModelException($"{Quote(text)} is not a {kind}. Write one as {examples}.");
        if (quantity.Value < 0)
            throw new ModelException($"{Quote(text)} is negative, which a {kind} cannot be. Use a number above 0.");
        if (!quantity.IsBareZero)
            Note(quantity.Dimension == wanted, text);
        return quantity.Value;
    }

    private void Note(bool hasUnit, string text)
    {
        if (inSeconds is null)
            (inSeconds, _firstValue) = (hasUnit, Quote(text));
        if (inSeconds == hasUnit)
            return;
        var clash = hasUnit ? $"has a unit, but {_firstValue} has none" : $"has no unit, but {_firstValue} has units";
        throw new ModelException(
            $"{Quote(text)} {clash}. Give units, such as 20ms and 125/s, to all times and rates or to none.");
    }
}
