namespace Sojourn.Models;

internal sealed partial class ModelReader
{
    public static readonly string[] ClassKeys =
        ["arrival_rate", "interarrival", "population", "replay", "sources", "batch", "priority", "enters", "routes"];

    public static readonly string[] PolicyKeys = ["policy", "among"];

    private JobClass ReadClass(Field field)
    {
        var keys = field.Keys(ClassKeys);
        var schedule = ReadSchedule(keys["arrival_rate"], _units.Rate);
        return new(field.Key)
        {
            ArrivalRate = schedule is null ? keys["arrival_rate"]?.Read(_units.Rate) : null,
            ArrivalSchedule = schedule,
            Interarrival = ReadTimes(keys["interarrival"]),
            Population = keys["population"]?.Read(Quantity.SmallCount),
            Sources = keys["sources"]?.Read(Quantity.CountOrUnlimited) is { } count and not Station.Unlimited ? count : null,
            Batch = keys["batch"]?.Read(ReadBatch) ?? BatchSize.Constant(1),
            Priority = keys["priority"]?.Read(Quantity.SmallCount) ?? 0,
            Enters = keys["enters"] is { } enters ? ReadRoute(enters) : null,
            Routes = (keys["routes"]?.Entries ?? []).ToDictionary(route => route.Key, ReadRoute),
        };
    }

    private static BatchSize ReadBatch(string text)
    {
        if (!text.Contains('(', StringComparison.Ordinal))
            return BatchSize.Constant(Quantity.SmallCount(text));
        var call = CallSyntax.Parse(text);
        return Keyword.Fold(call.Name) switch
        {
            "const" when call.Has("") => BatchSize.Constant(Quantity.SmallCount(call[""])),
            "geometric" when call.Has("mean") => BatchSize.Geometric(Quantity.Number(call["mean"])),
            "discrete" when call.Has("values", "probs") => BatchSize.Discrete(
                [.. CallSyntax.Items(call["values"]).Select(Quantity.SmallCount)],
                [.. CallSyntax.Items(call["probs"]).Select(Quantity.Share)]),
            _ => throw new ModelException(
                $"{Quantity.Quote(text)} is not a batch size. "
                + "Write a number, geometric(mean=…) or discrete(values=[…], probs=[…])."),
        };
    }

    private static Route ReadRoute(Field field)
    {
        if (field.Node.Text is { } station)
            return Route.To(station);
        if (field.Node.Items is not null)
        {
            throw field.Fault(
                "A list does not say how to choose. Write {a: 0.5, b: 0.5} or {policy: round-robin, among: [a, b]}.");
        }

        // A station may itself be named "policy", and then its value is a number.
        if (field.Node.At("among")?.Items is null
            && !(field.Node.At("policy")?.Text is [var first, ..] && char.IsLetter(first)))
            return Route.Split(field.Entries.Select(branch => (branch.Key, branch.Read(Quantity.Share))));
        var keys = field.Keys(PolicyKeys);
        return Route.By(
            keys.Need("policy", "shortest-queue")
                .Read(word => Keyword.Choose("policy", word, RoutingPolicy.BuiltIn, policy => [policy.Name])),
            keys.Need("among", "[a, b]").Items.Select(item => item.Text));
    }
}
