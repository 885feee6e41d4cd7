using System.Collections;
using System.Collections.Immutable;
using System.Globalization;
using System.Text;

namespace Sojourn.Validation;

/// <summary>One way to write a draft as a model file. All ways mean the same model.</summary>
/// <param name="Description">How it differs from the plain way, to follow "with".</param>
internal sealed record Rewrite(string Description)
{
    // Their alphabetical order is not that of the parts, and one is also a key.
    private static readonly string[] OtherNames = ["zone 9", "policy", "Überlauf", "db.main", "窓口"];

    public static Rewrite Plain { get; } = new("");

    /// <summary>Times are multiplied by this ratio, so that 3 becomes the double nearest to 0.3.</summary>
    public (double Times, double Over) Scale { get; init; } = (1, 1);

    /// <summary>The name of a unit of <see cref="Scale"/> seconds. The numbers then stay, and take that unit.</summary>
    public string? Unit { get; init; }

    public bool Renames { get; init; }

    public bool ReversesStations { get; init; }

    public bool ReversesClasses { get; init; }

    /// <summary>Keys that are added, or that replace the draft's.</summary>
    public ImmutableList<(PartDraft Part, string Key, FormattableString Value)> Edits { get; init; } = [];

    public double Time(double plain) => plain * Scale.Times / Scale.Over;

    public string? Name(string? plain) =>
        plain is null || !Renames ? plain : OtherNames[(plain[^1] - '1') % OtherNames.Length];

    public Metric Metric(Metric plain) => plain.IsAtTime ? new(plain.Kind, Time(plain.At!.Value)) : plain;

    /// <summary>A value of the rewritten model's metric, in the plain model's unit.</summary>
    public double Restore(Metric metric, double value) => value / Math.Pow(Time(1), metric.TimePower);

    /// <summary>Each row of the plain model that the rewritten one has too, with that row.</summary>
    public IEnumerable<(Row Plain, Row Rewritten)> Pair(Result plain, Result rewritten)
    {
        var rows = rewritten.Rows.ToLookup(row => row.Key with { Period = null });
        return from row in plain.Rows
               from other in rows[new(Metric(row.Metric), Name(row.Station), Name(row.Class))]
               where Matches(row.Period?.From, other.Period?.From) && Matches(row.Period?.To, other.Period?.To)
               select (row, other);

        bool Matches(double? time, double? other) =>
            time is { } known ? Math.Abs(Time(known) - (other ?? double.NaN)) <= 1e-9 * other : other is null;
    }

    /// <summary>The model file, under that name, and then its logs.</summary>
    public IReadOnlyList<(string Name, string Text)> Files(Draft draft, string name) =>
        [(name, Write(draft)), .. draft.Logs.Select(log => (FileOf(log), Write(log)))];

    /// <summary>The model as it would be read from its files, none of which needs to exist.</summary>
    public Model Read(Draft draft)
    {
        var files = new DataFiles(folder: "");
        foreach (var (log, work) in draft.Logs.SelectMany(log => new[] { (log, null), (log, (string?)"work") }))
        {
            var keys = new LogKeys(FileOf(log), new() { ArrivalColumn = "time", ServiceColumn = work }, HasArrivals: true);
            files.Keep(keys, new(keys.File, keys.Options)
            {
                Times = Array.ConvertAll(log.Times, Time),
                Work = work is null ? null : Array.ConvertAll(log.Work, Time),
            });
        }
        return ModelReader.Read(YamlText.Parse(Write(draft), file: ""), files);
    }

    public string Write(Draft draft)
    {
        var text = new StringBuilder();
        Section("stations", draft.Stations, ReversesStations);
        Section("classes", draft.Classes, ReversesClasses);
        return text.ToString();

        void Section(string title, IEnumerable<PartDraft> parts, bool reversed)
        {
            text.Append(title).Append(":\n");
            foreach (var part in reversed ? parts.Reverse() : parts)
            {
                var keys = new OrderedDictionary<string, FormattableString>(part.Keys);
                foreach (var (_, key, value) in Edits.Where(edit => edit.Part == part))
                    keys[key] = value;
                text.Append(Write($"  {part}:\n"));
                foreach (var (key, value) in keys)
                    text.Append(Write($"    {key}: {value}\n"));
            }
        }
    }

    private string FileOf(LogDraft log) => $"{log.Name}{(Scale == (1, 1) ? "" : "-changed")}.csv";

    private string Write(LogDraft log) =>
        "time,work\n" + string.Concat(log.Times.Zip(log.Work, (time, work) => Write($"{Time(time)},{Time(work)}\n")));

    private string Write(FormattableString text) =>
        string.Format(CultureInfo.InvariantCulture, text.Format, [.. text.GetArguments().Select(WriteValue)]);

    private object? WriteValue(object? value) => value switch
    {
        FormattableString text => Write(text),
        PartDraft part => Name(part.Name),
        LogDraft log => FileOf(log),
        Duration time => Unit is null ? Time(time.Value) : Write($"{time.Value}{Unit}"),
        PerTime rate => Unit is null ? rate.Value * Scale.Over / Scale.Times : Write($"{rate.Value}/{Unit}"),
        LogDuration log => log.Value + Math.Log(Time(1)),
        IEnumerable items and not string => string.Join(", ", items.Cast<object>().Select(item => Write($"{item}"))),
        _ => value,
    };
}
