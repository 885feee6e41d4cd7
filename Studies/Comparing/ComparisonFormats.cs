namespace Sojourn.Studies;

/// <summary>What <c>sojourn compare</c> prints as JSON and CSV.</summary>
public static class ComparisonFormats
{
    /// <summary>"runs", a result for each design with its "name"; and "differences", each from the "baseline".</summary>
    public static string ToJson(this ComparisonResult comparison) => Json.Document(json =>
    {
        json.WriteNumber("seed", comparison.Runs[0].Seed);
        json.WriteString("baseline", comparison.Designs[0].Name);
        json.Strings("warnings", comparison.Warnings);
        json.Objects("runs", comparison.Designs.Zip(comparison.Runs), run =>
        {
            json.WriteNumber("format", Json.Format);
            json.WriteString("name", run.First.Name);
            json.Fields(run.Second);
        });
        json.Objects("differences", comparison.Differences, difference =>
        {
            json.WriteString("name", difference.Design);
            json.Fields(difference.Key);
            json.Number("estimate", difference.Estimate);
            json.Number("low", difference.Low);
            json.Number("high", difference.High);
            json.Number("exact", difference.Exact);
            json.Word("finding", difference.Finding);
            if (difference.Doubt != Doubt.None)
                json.Word("doubt", difference.Doubt);
        });
    });

    /// <summary>Each design's rows, led by its name and followed by their differences from the baseline.</summary>
    public static string ToCsv(this ComparisonResult comparison)
    {
        var lines = new List<(object?[], Period?)>();
        foreach (var (design, run) in comparison.Designs.Zip(comparison.Runs))
        {
            var differences = comparison.Of(design).ToDictionary(difference => difference.Row.Key);
            foreach (var row in run.Rows.UnionBy(differences.Values.Select(difference => difference.Row), row => row.Key))
            {
                var change = differences.GetValueOrDefault(row.Key);
                object?[] added = [change?.Estimate, change?.Low, change?.High, change?.Finding];
                lines.Add(([design.Name, .. ResultCsv.Cells(row), .. added], row.Period));
            }
        }

        return ResultCsv.Table(
            ["name", .. ResultCsv.Columns, "difference", "difference_low", "difference_high", "finding"], lines);
    }
}
