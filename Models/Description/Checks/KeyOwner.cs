using System.Globalization;

namespace Sojourn.Models;

/// <summary>The station or class that owns a key. It words errors that begin with its name.</summary>
internal sealed record KeyOwner(string Kind, string Section, string Name)
{
    public static KeyOwner Of(Station station) => new("Station", "stations", station.Name);

    public static KeyOwner Of(JobClass jobs) => new("Class", "classes", jobs.Name);

    /// <summary>
    /// An error whose sentence continues from the owner's name, located at the given keys below the owner.
    /// </summary>
    public ModelException Fault(FormattableString predicate, params string[] keys) =>
        new($"{Kind} {Quantity.Quote(Name)} {predicate.ToString(CultureInfo.InvariantCulture)}")
        {
            Path = [Section, Name, .. keys],
        };

    /// <summary>The same, with the remedy as a sentence of its own.</summary>
    public ModelException Fault(FormattableString predicate, FormattableString remedy, params string[] keys) =>
        Fault($"{predicate} {remedy}", keys);

    public ModelException Unknown(string kind, string name, IEnumerable<string> known, params string[] keys) =>
        new(Spelling.Unknown(kind, name, known)) { Path = [Section, Name, .. keys] };

    public void CheckCount(string key, int? count, int least, int most)
    {
        if (count < least)
            throw Fault($"has {key} {count}. Use a whole number, {least} or more.", key);
        if (count > most)
            throw Fault($"has {key} {count}, and the limit is {most:N0}. Use fewer.", key);
    }
}
