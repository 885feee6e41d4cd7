namespace Sojourn.Reports;

/// <summary>A lesson as it came out at one load and seed.</summary>
public sealed class LessonResult
{
    private static readonly string[] Columns =
        ["case", "quantity", "estimate", "low", "high", "exact", "predicted", "outcome"];

    internal LessonResult(Lesson lesson, LessonRunner runner, IReadOnlyList<Demonstration> demonstrations) =>
        (Lesson, Runner, Demonstrations) = (lesson, runner, demonstrations);

    /// <summary>Where the claim was seen to hold and to fail.</summary>
    public string Conclusion
    {
        get
        {
            var clauses = Demonstrations.GroupBy(part => part.Outcome).Select(same =>
                same.Key switch { Verdict.Agrees => "holds", Verdict.Disagrees => "fails", _ => "is left undecided" }
                + " " + Prose.List([.. same.Select(part => Labels.Uncapitalize(part.Condition))], most: 6));
            return $"In these runs, at load {Digits.Of(Runner.Load)}, the claim {string.Join("; it ", clauses)}.";
        }
    }

    /// <summary>The measurements that refute their own exact values.</summary>
    public IReadOnlyList<string> Warnings =>
    [
        .. from part in Demonstrations
           from row in part.Evidence
           where row.Disagrees
           select $"The simulation disagrees with theory on {row.Quantity} ({row.Case}): "
               + $"it gives {row.Shown}, and the formula {Evidence.Show(row.Exact)}.",
    ];

    internal Lesson Lesson { get; }

    internal LessonRunner Runner { get; }

    internal IReadOnlyList<Demonstration> Demonstrations { get; }

    /// <summary>The lesson as <c>sojourn demo</c> writes it in JSON.</summary>
    public string ToJson() => Json.Document(json =>
    {
        json.WriteString("lesson", Lesson.Name);
        json.Number("load", Runner.Load);
        json.WriteNumber("seed", Runner.Seed);
        json.WriteNumber("jobs", Runner.Jobs);
        json.WriteString("claim", Lesson.Claim);
        json.WriteString("conclusion", Conclusion);
        json.Strings("warnings", Warnings);
        json.Objects("exhibits", Demonstrations, part =>
        {
            json.WriteString("title", part.Title);
            json.WriteBoolean("counter_case", part.IsCounterCase);
            json.WriteString("outcome", Evidence.Word(part.Outcome));
            json.WriteString("conclusion", part.Conclusion);
            json.Objects("evidence", part.Evidence, row =>
            {
                foreach (var (column, cell) in Columns.Zip(Cells(row)))
                {
                    if (cell is string text)
                        json.WriteString(column, text);
                    else
                        json.Number(column, (double?)cell);
                }
            });
        });
    });

    /// <summary>A header, and a line for each measurement.</summary>
    public string ToCsv() => Csv.Text(
    [
        ["exhibit", "counter_case", .. Columns],
        .. from part in Demonstrations
           from row in part.Evidence
           select (object?[])[part.Title, part.IsCounterCase, .. Cells(row)],
    ]);

    private static object?[] Cells(Evidence row) =>
    [
        row.Case, row.Quantity, row.Estimate?.Value, row.Estimate?.Low, row.Estimate?.High, row.Exact, row.Predicted,
        row.Outcome is null ? null : Evidence.Word(row.Outcome),
    ];
}
