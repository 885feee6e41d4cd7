namespace Sojourn.Studies;

/// <summary>The search among random models as JSON and CSV.</summary>
public static class RandomModelFormats
{
    private static readonly ModelMarks[] Marks = Enum.GetValues<ModelMarks>()[1..];

    /// <summary>The counts of models, and "failures", each with the files and commands that show it.</summary>
    public static string ToJson(this IReadOnlyList<RandomModelResult> models) => Json.Document(json =>
    {
        json.WriteNumber("models", models.Count);
        foreach (var mark in Marks)
            json.WriteNumber(PlainText.Word(mark)!, models.Count(model => model.Marks.HasFlag(mark)));
        json.Objects("failures", models.Where(model => model.Failure is not null), model =>
        {
            json.WriteNumber("seed", model.Seed);
            json.WriteNumber("number", model.Number);
            json.WriteString("failure", model.Failure);
            json.Objects("files", model.Files, file =>
            {
                json.WriteString("name", file.Name);
                json.WriteString("text", file.Text);
            });
            json.Strings("commands", model.Commands);
        });
    });

    /// <summary>A line for each model, with 1 or 0 for each count that it is in or not.</summary>
    public static string ToCsv(this IReadOnlyList<RandomModelResult> models) =>
        Csv.Text([["number", .. Marks.Select(mark => PlainText.Word(mark)), "failure"], .. models.Select(Cells)]);

    private static object?[] Cells(RandomModelResult model) =>
        [model.Number, .. Marks.Select(mark => model.Marks.HasFlag(mark) ? 1 : 0), model.Failure];
}
