namespace Sojourn.Cli;

/// <summary>A model key and its new value.</summary>
internal sealed record Setting(string Key, string Value)
{
    public static Setting Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
            ? new(key, value)
            : throw new ModelException($"{Quantity.Quote(text)} is not KEY=VALUE. Write it as servers=4.");

    /// <summary>Reads <c>servers=1,speed=2</c>. A comma within brackets or quotes belongs to its value.</summary>
    public static IReadOnlyList<Setting> ParseList(string text) => [.. Items(text).Select(Parse)];

    /// <summary>
    /// Takes the value as a list, <c>fcfs,ps</c>, or a range, <c>4:8:2</c>, and gives a setting for each item.
    /// </summary>
    public IReadOnlyList<Setting> ForEachValue() =>
        [.. Items(Value).SelectMany(RangeSyntax.Expand).Take(Grid.MostPoints).Select(value => this with { Value = value })];

    public ModelSource ApplyTo(ModelSource source) => source.Set(Key, Value);

    public override string ToString() => $"{Key}={Value}";

    private static List<string> Items(string text) =>
        CallSyntax.Items($"[{text}]") is [_, ..] items
            ? items
            : throw new ModelException("The list is empty. Give values with commas between them.");
}
