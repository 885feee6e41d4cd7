using System.Globalization;

namespace Sojourn.Models;

/// <summary>
/// The A or B of Kendall's notation: a family (M, D, E, H, PH, G or GI), the k of Ek or Hk if it is a number, and the role,
/// "arrival" or "service".
/// </summary>
internal sealed record KendallLetter(string Family, int? Phases, string Role)
{
    /// <summary>The family's distribution of mean 1, if a mean is all that it lacks.</summary>
    public string? Shape => (Family, Phases) switch
    {
        ("M", _) => "exp(rate=1)",
        ("D", _) => "const(1)",
        ("E", { } k) => $"erlang(k={k}, mean=1)",
        _ => null,
    };

    /// <summary>A distribution of the family, for messages.</summary>
    public string Example => Shape ?? Family switch
    {
        "E" => "erlang(k=3, mean=1)",
        "H" when Phases is null or 2 => "hyperexp(mean=1, cv=2)",
        "H" => "hyperexp(probs=[…], rates=[…])",
        "PH" => "phase(start=[1, 0], rates=[[-2, 1], [0, -1]])",
        _ => "lognormal(mean=1, cv=2)",
    };

    public static KendallLetter Parse(string text, string role) => text.ToUpperInvariant() switch
    {
        ("M" or "D" or "PH" or "G" or "GI") and var family => new(family, null, role),
        ("E" or "EK" or "ER" or "H" or "HK") and var family => new(family[..1], null, role),
        [('E' or 'H') and var family, .. var digits]
            when int.TryParse(digits.TrimStart('_'), NumberStyles.None, CultureInfo.InvariantCulture, out var k) && k > 0 =>
            new(family.ToString(), k, role),
        _ =>
            throw new ModelException(
                $"{Quantity.Quote(text)} is not a kind of {role}. Use M, D, Ek (such as E3), Hk, PH, G or GI."),
    };

    public bool Admits(Distribution given) => Family switch
    {
        "M" => given.IsExponential,
        "D" => given.Variance == 0,
        "E" =>
            (given.IsExponential ? 1 : (given as Gamma)?.Shape) is { } shape && double.IsInteger(shape)
                && shape == (Phases ?? shape),
        "H" =>
            (given is HyperExponential mixture ? mixture.Rates.Count : given.IsExponential ? 1 : 0) is > 0 and var k
                && k == (Phases ?? k),
        "PH" => (given is Gamma gamma && double.IsInteger(gamma.Shape)) || given.AsPhaseType() is not null,
        _ => true,
    };

    public Distribution Check(Distribution given) =>
        Admits(given)
            ? given
            : throw new ModelException(
                $"The {Role} letter is {this}, but the distribution is {given}. Write G, or give one like {Example}.");

    public Distribution WithRate(double rate)
    {
        if (Shape is null)
        {
            throw new ModelException(
                $"The {Role} letter {this} needs more than a rate. Give a distribution, such as {Example}.");
        }

        ModelException.Guard(() => Require.Positive(rate, $"The {Role} rate"), context: "");
        return ModelException.Guard(() => Distribution.Parse(Shape).WithRate(rate));
    }

    public override string ToString() => Family is "E" or "H" && Phases is null ? $"{Family}k" : $"{Family}{Phases}";
}
