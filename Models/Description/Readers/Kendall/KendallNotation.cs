namespace Sojourn.Models;

/// <summary>
/// A/B[/c[/K[/N]]][/discipline]: one station and one class. The sizes are those of c, K and N that are written; each is a
/// count, inf, or a letter whose value comes later.
/// </summary>
internal sealed record KendallNotation(
    string Text, KendallLetter Arrivals, KendallLetter Service, string[] Sizes, Discipline? Discipline)
{
    private const string Queue = "queue";
    private const string Jobs = "jobs";

    private static readonly string[][] SizePaths =
        [["stations", Queue, "servers"], ["stations", Queue, "capacity"], ["classes", Jobs, "sources"]];

    private Origin Origin => new(Text);

    public static KendallNotation Parse(string text)
    {
        var parts = text.Split('/', StringSplitOptions.TrimEntries);
        var hasDiscipline = parts.Length > 2 && parts[^1] is [var first, _, ..] last && char.IsLetter(first)
            && !Quantity.IsInfinity(last);
        if (parts.Length < 2 || parts.Length > (hasDiscipline ? 6 : 5) || parts.Contains(""))
        {
            throw new ModelException(
                $"{Quantity.Quote(text)} is not Kendall notation. Write A/B[/c[/K[/N]]][/discipline], "
                + "such as M/M/1 or M/G/4/10/PS.");
        }

        try
        {
            var sizes = parts[2..^(hasDiscipline ? 1 : 0)];
            foreach (var size in sizes.Where(size => !IsLetter(size)))
                Quantity.CountOrUnlimited(size);
            return new(
                text, KendallLetter.Parse(parts[0], "arrival"), KendallLetter.Parse(parts[1], "service"), sizes,
                hasDiscipline ? Keyword.Discipline(parts[^1]) : null);
        }
        catch (ModelException fault)
        {
            throw new ModelException($"In the Kendall notation {Quantity.Quote(text)}: {fault.Message}", fault);
        }
    }

    /// <summary>The model with these two distributions. It is for code, where nothing can fill in a letter.</summary>
    public Model Build(Distribution interarrival, Distribution service)
    {
        int Size(int index, int unwritten) =>
            index >= Sizes.Length ? unwritten
            : IsLetter(Sizes[index])
                ? throw Origin.Fault($"The letter {Sizes[index]} has no value. Write a number in its place.")
            : Quantity.CountOrUnlimited(Sizes[index]);

        var station = new Station(Queue, Service.Check(service))
        {
            Servers = Size(0, 1),
            Capacity = Size(1, Station.Unlimited),
            Discipline = Discipline ?? Discipline.Fcfs,
        };
        var sources = Size(2, Station.Unlimited);
        var jobs = new JobClass(Jobs) { Sources = sources == Station.Unlimited ? null : sources };
        jobs = Arrivals.Check(interarrival) is Exponential poisson
            ? jobs with { ArrivalRate = poisson.Rate }
            : jobs with { Interarrival = interarrival };
        return new([station], [jobs]) { Name = Text };
    }

    /// <summary>A model document with only what the notation gives: the sizes and the discipline.</summary>
    public Node Outline()
    {
        var empty = new Node(Origin);
        var document = empty.With(["stations", Queue], empty).With(["classes", Jobs], empty);
        for (var index = 0; index < Sizes.Length; index++)
            document = document.With(SizePaths[index], IsLetter(Sizes[index]) ? null : empty with { Text = Sizes[index] });
        return document.With(
            ["stations", Queue, "discipline"], Discipline is null ? null : empty with { Text = Discipline.Name });
    }

    /// <summary>Refuses a distribution in the document that does not match its letter.</summary>
    public void CheckLetters(Node document, DataFiles files)
    {
        Check(Arrivals, document.At("classes", Jobs, "interarrival"));
        Check(Service, document.At("stations", Queue, "service"));

        void Check(KendallLetter letter, Node? node)
        {
            if (node is not null)
                new Field(node, node.Origin, [])
                    .Read(text => letter.Check(ParsedDistribution.Parse(text, files).Distribution));
        }
    }

    /// <summary>
    /// Turns each rate into a distribution of its letter's family, and refuses a model that lacks a value.
    /// </summary>
    public Node Complete(Node document)
    {
        for (var index = 0; index < Sizes.Length; index++)
        {
            if (document.At(SizePaths[index]) is not null || !IsLetter(Sizes[index]))
                continue;

            // In M/M/c/c the capacity follows the servers.
            var twin = Array.IndexOf(Sizes, Sizes[index]);
            document = twin < index
                ? document.With(SizePaths[index], document.At(SizePaths[twin]))
                : throw Origin.Fault(
                    $"The letter {Sizes[index]} has no value. Write a number in its place, "
                    + $"or pass {OptionNames.Set} {SizePaths[index][^1]}=4.");
        }

        if (document.At("classes", Jobs, "replay") is null)
            document = Complete(document, Arrivals, ["classes", Jobs], "interarrival");
        if (document.At("classes", Jobs, "replay") is null || document.At("stations", Queue, "service_rate") is not null)
            document = Complete(document, Service, ["stations", Queue], "service");
        return document.At("name") is null ? document.With(["name"], new(Origin) { Text = Title(document) }) : document;
    }

    private static bool IsLetter(string size) => size is [var only] && char.IsAsciiLetter(only);

    private Node Complete(Node document, KendallLetter letter, string[] owner, string distributionKey)
    {
        string[] ratePath = [.. owner, $"{letter.Role}_rate"], distributionPath = [.. owner, distributionKey];
        var rate = document.At(ratePath);
        if (document.At(distributionPath) is not null || (rate is not null && letter.Family == "M"))
            return document;
        if (letter.Shape is null)
        {
            throw Origin.Fault(
                $"The {letter.Role} letter {letter} needs a distribution. "
                + $"Pass one, such as {OptionNames.OfKey(distributionKey)} \"{letter.Example}\".");
        }

        if (rate is null)
        {
            throw Origin.Fault(
                $"The {letter.Role} rate is missing. Pass {OptionNames.OfKey(letter.Role + "_rate")} "
                + $"with a number above 0, or {OptionNames.OfKey(distributionKey)} with a distribution.");
        }

        return document.With(ratePath, null).With(
            distributionPath, rate with { Text = letter.Shape, Rate = new Field(rate, rate.Origin, []).Text });
    }

    /// <summary>The notation with the sizes and discipline that overrides have left it.</summary>
    private string Title(Node document)
    {
        var sizes = Array.ConvertAll(SizePaths, path => document.At(path) is { } size ? size.Text ?? "c(t)" : null);
        var written = sizes[..(Array.FindLastIndex(sizes, size => size is not null) + 1)];
        string?[] parts =
        [
            $"{Arrivals}/{Service}", .. written.Select((size, index) => size ?? (index == 0 ? "1" : "inf")),
            document.At("stations", Queue, "discipline")?.Text?.ToUpperInvariant(),
        ];
        return string.Join('/', parts.OfType<string>());
    }
}
