using Sojourn.Models;
using Sojourn.Studies;

namespace Sojourn.Cli;

/// <summary>A lesson as it came out at one load and seed.</summary>
internal sealed record Lecture(Lesson Lesson, Lab Lab, IReadOnlyList<Exhibit> Exhibits)
{
    private static readonly string[] Columns =
        ["case", "quantity", "estimate", "low", "high", "exact", "predicted", "outcome"];

    /// <summary>Where the claim was seen to hold and to fail.</summary>
    public string Conclusion
    {
        get
        {
            var parts = Exhibits.GroupBy(exhibit => exhibit.Outcome).Select(same =>
                same.Key switch { Verdict.Agrees => "holds", Verdict.Disagrees => "fails", _ => "is left undecided" }
                + " " + Prose.List([.. same.Select(exhibit => Words.Small(exhibit.Setting))], most: 6));
            return $"In these runs, at load {Digits.Of(Lab.Load)}, the claim {string.Join("; it ", parts)}.";
        }
    }

    /// <summary>The measurements that refute their own exact values.</summary>
    public IReadOnlyList<string> Warnings =>
    [
        .. from exhibit in Exhibits
           from row in exhibit.Evidence
           where row.Disagrees
           select $"The simulation disagrees with theory on {row.Quantity} ({row.Case}): "
               + $"it gives {row.Shown}, and the formula {Evidence.Show(row.Exact)}.",
    ];

    public string ToJson() => Json.Document(json =>
    {
        json.WriteString("lesson", Lesson.Name);
        json.Number("load", Lab.Load);
        json.WriteNumber("seed", Lab.Seed);
        json.WriteNumber("jobs", Lab.Jobs);
        json.WriteString("claim", Lesson.Claim);
        json.WriteString("conclusion", Conclusion);
        json.Strings("warnings", Warnings);
        json.Objects("exhibits", Exhibits, exhibit =>
        {
            json.WriteString("title", exhibit.Title);
            json.WriteBoolean("counter_case", exhibit.IsCounterCase);
            json.WriteString("outcome", Evidence.Word(exhibit.Outcome));
            json.WriteString("conclusion", exhibit.Conclusion);
            json.Objects("evidence", exhibit.Evidence, row =>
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

    public string ToCsv() => Csv.Text(
    [
        ["exhibit", "counter_case", .. Columns],
        .. from exhibit in Exhibits
           from row in exhibit.Evidence
           select (object?[])[exhibit.Title, exhibit.IsCounterCase, .. Cells(row)],
    ]);

    private static object?[] Cells(Evidence row) =>
    [
        row.Case, row.Quantity, row.Estimate?.Value, row.Estimate?.Low, row.Estimate?.High, row.Exact, row.Predicted,
        row.Outcome is null ? null : Evidence.Word(row.Outcome),
    ];
}
