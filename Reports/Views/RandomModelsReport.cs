namespace Sojourn.Reports;

/// <summary>The search among random models: each failure with its files and commands, and then the counts.</summary>
internal sealed class RandomModelsReport(IReadOnlyList<RandomModelResult> models) : Report
{
    private const int MostShown = 10;

    private static readonly (ModelMarks Mark, string Name)[] Counts =
    [
        (ModelMarks.Refused, "refused, with a reason"), (ModelMarks.ByFormula, "judged by a formula"),
        (ModelMarks.ByLaws, "judged by an operational law"), (ModelMarks.ByChange, "judged against a changed copy"),
        (ModelMarks.InDoubt, "with a mean in doubt"), (ModelMarks.Retried, "retried at ten times the budget"),
        (ModelMarks.Survived, "with a disagreement that survived"), (ModelMarks.Crashed, "crashed or hung"),
    ];

    private readonly List<RandomModelResult> _failures = [.. models.Where(model => model.Failure is not null)];

    public override string Title => "Random models";

    public override IEnumerable<Cell> Summary => [Conclusion];

    public override long? Seed => models is [var first, ..] ? first.Seed : null;

    private Cell Conclusion =>
        models.Count == 0 ? new("The search ended before any model was complete.")
        : _failures.Count == 0 ? new($"No crash and no lasting disagreement in {All}.", Tone.Good)
        : new($"{Digits.Count(_failures.Count)} of {All} failed: {FailedNumbers}.", Tone.Bad);

    private string FailedNumbers => string.Join(", ", _failures.Select(model => model.Number));

    private string All => $"{Digits.Count(models.Count, "random model")} from {Labels.Seed(Seed)}";

    public override void Write(IReportWriter writer)
    {
        foreach (var model in _failures.Take(MostShown))
            WriteFailure(writer, model);
        var table = new Table("models", Column.Numbers("count"));
        table.Add("examined", Digits.Count(models.Count));
        foreach (var (mark, name) in Counts)
            table.Add(name, Digits.Count(models.Count(model => model.Marks.HasFlag(mark))));
        writer.Show(table);
        writer.Say();
        writer.Say(Conclusion.Text, Conclusion.Tone);
        if (_failures.Count > MostShown)
            writer.Say($"The first {MostShown} are shown, and the JSON has them all.");

        // A lone model was asked for by its number.
        if (models is [{ Failure: null } only])
            WriteFiles(writer, only);
    }

    private static void WriteFailure(IReportWriter writer, RandomModelResult model)
    {
        writer.Heading(Invariant($"Model {model.Number}"));
        writer.Say(model.Failure!, Tone.Bad);
        WriteFiles(writer, model);
        writer.Say();
        foreach (var command in model.Commands)
            writer.Line(command);
        writer.Say();
    }

    private static void WriteFiles(IReportWriter writer, RandomModelResult model)
    {
        foreach (var (name, text) in model.Files)
        {
            writer.Say();
            writer.Line(new Cell($"# {name}", Tone.Faint));
            foreach (var line in text.TrimEnd().Split('\n'))
                writer.Line(line);
        }
    }
}
